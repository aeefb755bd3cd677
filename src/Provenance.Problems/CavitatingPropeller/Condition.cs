using Provenance.Marine.Cavitation;
using Provenance.Marine.Cavitation.Pulses;
using Provenance.Marine.Panels;
using Provenance.Marine.Propellers;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Marine.Strength;
using Provenance.Numerics;
using Provenance.Problems.Defining;

namespace Provenance.Problems.CavitatingPropeller;

/// <summary>One propeller in one condition.</summary>
internal sealed record Performance(Condition Condition, SheetCavitation Cavitation, CavityMeasures Cavity, PressurePulses Pulses, IReadOnlyList<BladeStress> Stresses)
{
    public PropellerFlow Flow => Cavitation.Flow;

    public Propeller Propeller => Flow.Solver.Propeller;

    public double Thrust => Flow.ThrustCoefficient * Condition.ForceScale;

    public double DeliveredPower => Flow.TorqueCoefficient * Condition.ForceScale * 2 * Condition.Radius * Condition.AngularSpeed;
}

/// <summary>An operating condition: it runs the solvers, and holds the scales that turn their results into SI units.</summary>
internal sealed class Condition
{
    private const double Gravity = 9.80665;

    private readonly CavitatingPropellerSettings study;
    private readonly OperatingPoint point;
    private readonly double bladeSpeed;

    public Condition(ConditionSettings settings, CavitatingPropellerSettings study)
    {
        (Settings, this.study, Radius, AngularSpeed) = (settings, study, study.Baseline.Diameter / 2, settings.Rpm * Math.PI / 30);
        bladeSpeed = settings.Rpm / 60 * study.Baseline.Diameter;
        point = new OperatingPoint(settings.ShipSpeed / bladeSpeed, Definer.Section("wake", settings.Wake.ToField));
        var aboveVapour = study.AtmosphericPressure + study.Density * Gravity * settings.ShaftDepth - study.VapourPressure;
        Ambient = new Ambient(2 * aboveVapour / PressureScale, Gravity * study.Baseline.Diameter / (bladeSpeed * bladeSpeed));
    }

    public ConditionSettings Settings { get; }

    public Ambient Ambient { get; }

    public double Radius { get; }

    public double AngularSpeed { get; }

    /// <summary>ρ n² D²</summary>
    public double PressureScale => study.Density * bladeSpeed * bladeSpeed;

    /// <summary>ρ n² D⁴</summary>
    public double ForceScale => PressureScale * 4 * Radius * Radius;

    public double VolumeScale => Radius * Radius * Radius;

    /// <param name="thrust">If given, the pitch is scaled until the propeller gives it.</param>
    /// <exception cref="PanelMethodException">The blade cannot be meshed, or its flow is not found.</exception>
    public Performance Run(Propeller propeller, double? thrust)
    {
        var sectionSpeed = Portable.Hypot(Settings.ShipSpeed * point.Wake.MeanAxial(propeller.HubRadius), 0.7 * Math.PI * bladeSpeed);
        var reynolds = sectionSpeed * propeller.At(0.7).Chord * 2 * Radius / study.KinematicViscosity;
        var flow = thrust is { } wanted
            ? PitchCorrection.Solve(propeller, point, wanted / ForceScale, reynolds, study.Mesh.ToSize()).Flow
            : new PropellerSolver(propeller, reynolds, study.Mesh.ToSize()).Solve(point);
        var cavitation = new SheetCavitation(flow, Ambient);
        return new Performance(
            this, cavitation, CavityMeasures.Of(cavitation), PressurePulses.Of(cavitation, study.TipClearance), BladeStress.Of(cavitation, study.BladeDensity / study.Density));
    }
}
