using Provenance.Marine.Cavitation;
using Provenance.Marine.Cavitation.Pulses;
using Provenance.Marine.Propellers;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Marine.Strength;

namespace Provenance.Marine.Studies.Problems.CavitatingPropeller;

/// <summary>One propeller in one condition.</summary>
internal sealed record Performance(
    Condition Condition,
    SheetCavitation Cavitation,
    CavityMeasures Cavity,
    PressurePulses Pulses,
    IReadOnlyList<BladeStress> Stresses)
{
    public PropellerFlow Flow => Cavitation.Flow;

    public Propeller Propeller => Flow.Propeller;

    public double Thrust => Flow.ThrustCoefficient * Condition.ForceScale;

    public double DeliveredPower =>
        Flow.TorqueCoefficient * Condition.ForceScale * 2 * Condition.Radius * Condition.AngularSpeed;
}
