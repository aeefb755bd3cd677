using Provenance.Evolution.Defining;
using Provenance.Marine.Cavitation;
using Provenance.Marine.Cavitation.Pulses;
using Provenance.Marine.Panels;
using Provenance.Marine.Propellers;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Marine.Propellers.Inflow;
using Provenance.Marine.Strength;
using Provenance.Marine.Studies.Problems.Propellers;

namespace Provenance.Marine.Studies.Problems.CavitatingPropeller;

/// <summary>
/// An operating condition: it runs the solvers, and holds the scales that turn their results into SI units.
/// </summary>
internal sealed class Condition
{
    private const double Gravity = 9.80665;

    private readonly CavitatingPropellerSettings study;
    private readonly OperatingPoint point;
    private readonly Duty duty;

    public Condition(ConditionSettings settings, CavitatingPropellerSettings study)
    {
        Settings = settings;
        this.study = study;
        Radius = study.Baseline.Diameter / 2;
        AngularSpeed = settings.Rpm * Math.PI / 30;
        duty = settings.DutyAt(study.Baseline.Diameter);
        point = duty.In(Definer.Section("wake", settings.Wake.ToField));
        var aboveVapour = study.AtmosphericPressure + study.Density * Gravity * settings.ShaftDepth
            - study.VapourPressure;
        Ambient = new Ambient(
            2 * aboveVapour / PressureScale, Gravity * study.Baseline.Diameter / (duty.BladeSpeed * duty.BladeSpeed));
    }

    public ConditionSettings Settings { get; }

    public Ambient Ambient { get; }

    public double Radius { get; }

    public double AngularSpeed { get; }

    /// <summary>ρ n² D²</summary>
    public double PressureScale => study.Density * duty.BladeSpeed * duty.BladeSpeed;

    /// <summary>ρ n² D⁴</summary>
    public double ForceScale => PressureScale * 4 * Radius * Radius;

    public double VolumeScale => Radius * Radius * Radius;

    /// <param name="thrust">If given, the pitch is scaled until the propeller gives it.</param>
    /// <exception cref="PanelMethodException">The blade cannot be meshed, or its flow is not found.</exception>
    public Performance Run(Propeller propeller, double? thrust)
    {
        var reynolds = duty.Reynolds(propeller, point.Wake, study.KinematicViscosity);
        var flow = thrust is { } wanted
            ? PitchCorrection.Solve(propeller, point, wanted / ForceScale, reynolds, study.Mesh.ToSize()).Flow
            : AtItsOwnPitch(propeller, reynolds);
        var cavitation = new SheetCavitation(flow, Ambient);
        var stresses = BladeStress.Of(cavitation, study.BladeDensity / study.Density);
        return new Performance(
            this,
            cavitation,
            CavityMeasures.Of(cavitation),
            PressurePulses.Of(cavitation, study.TipClearance),
            stresses);
    }

    private PropellerFlow AtItsOwnPitch(Propeller propeller, double reynolds)
    {
        using var solver = new PropellerSolver(propeller, reynolds, study.Mesh.ToSize());
        return solver.Solve(point);
    }
}
