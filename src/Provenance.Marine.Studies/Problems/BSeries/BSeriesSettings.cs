using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Settings;
using Provenance.Marine.BSeries;
using Provenance.Marine.Studies.Problems.Common;

namespace Provenance.Marine.Studies.Problems.BSeries;

internal enum LoadHandling
{
    /// <summary>The diameter or the rpm is solved for, so that the thrust or power is met.</summary>
    Exact,

    /// <summary>
    /// The diameter or the rpm is a variable, and missing the thrust or power is a violation, as in the paper.
    /// </summary>
    Penalty,
}

internal sealed record BSeriesSettings
{
    public const string Efficiency = "efficiency";
    public const string CavitationMargin = "cavitationMargin";

    internal static readonly ObjectiveChoice Goals = new(
        "b-series",
        Objective.Maximize(Efficiency), Objective.Maximize(CavitationMargin), Objective.Maximize("thrust", "N"),
        Objective.Minimize("deliveredPower", "W"), Objective.Minimize("diameter", "m"), Objective.Minimize("rpm"));

    [Description("The number of blades, from 2 to 7; or the least and the most, as in [3, 6], to make it a variable.")]
    public IReadOnlyList<int> Blades { get; init; } = [4];

    [Description("Speed of the water into the propeller, m/s."), Range(0, 1000.0, MinimumIsExclusive = true)]
    public required double AdvanceSpeed { get; init; }

    [Description("The thrust to give, N. Give this or deliveredPower."), Range(0, 1e12, MinimumIsExclusive = true)]
    public double? Thrust { get; init; }

    [Description("The power to absorb, W. Give this or thrust."), Range(0, 1e12, MinimumIsExclusive = true)]
    public double? DeliveredPower { get; init; }

    [Description("Revolutions per minute. Give this or diameter; the other is solved for.")]
    [Range(0, 1e6, MinimumIsExclusive = true)]
    public double? Rpm { get; init; }

    [Description("Diameter, m. Give this or rpm; the other is solved for.")]
    [Range(0, 1000.0, MinimumIsExclusive = true)]
    public double? Diameter { get; init; }

    [Description("With the rpm given, the largest diameter that fits, m."), Range(0, 1000.0, MinimumIsExclusive = true)]
    public double? MaxDiameter { get; init; }

    [Description("Depth of the shaft below the surface, m."), Range(0, 12000.0)]
    public double ShaftDepth { get; init; }

    [Description("k in Keller's formula: 0 for a smooth wake, 0.2 for a single-screw ship."), Range(0, 1.0)]
    public double KellerMargin { get; init; } = 0.2;

    [Description("Any of efficiency, cavitationMargin, thrust (maximised) and deliveredPower, diameter, "
        + "rpm (minimised).")]
    public IReadOnlyList<string> Objectives { get; init; } = [Efficiency];

    [Description("The least blade area ratio. The series goes down to 0.30; Suen and Kouh stop at 0.45.")]
    [Range(BSeriesPropeller.LeastAreaRatio, BSeriesPropeller.GreatestAreaRatio)]
    public double MinAreaRatio { get; init; } = 0.45;

    [Description("How the thrust or power is held: exactly, or by a penalty as in the paper.")]
    public LoadHandling Load { get; init; } = LoadHandling.Exact;

    [Description("In the penalty form, the relative miss of the thrust or power that still counts as feasible.")]
    [Range(0, 1.0)]
    public double LoadTolerance { get; init; } = 0.01;

    [Description("Correct KT and KQ for Reynolds numbers above 2e6.")]
    public bool ReynoldsCorrection { get; init; }

    [Description("For the Reynolds correction, m²/s. The default is sea water at 15 °C.")]
    [Range(0, 1.0, MinimumIsExclusive = true)]
    public double KinematicViscosity { get; init; } = 1.19e-6;

    [Description("Density of the water, kg/m³."), Range(0, 1e5, MinimumIsExclusive = true)]
    public double Density { get; init; } = 1025;

    [Description("Pressure at the surface, Pa."), Range(0, 1e9)]
    public double AtmosphericPressure { get; init; } = 101325;

    [Description("Vapour pressure of the water, Pa."), Range(0, 1e9)]
    public double VapourPressure { get; init; } = 1700;

    internal double PressureAboveVapour => AtmosphericPressure + Density * 9.81 * ShaftDepth - VapourPressure;

    internal IEnumerable<SettingError> Check()
    {
        if (Thrust.HasValue == DeliveredPower.HasValue)
            yield return new("thrust", "Give either thrust (N) or deliveredPower (W); the other is a result.");
        if (Rpm.HasValue == Diameter.HasValue)
            yield return new("rpm", "Give either rpm or diameter (m); the other is solved for.");
        if (MaxDiameter is not null && Diameter is not null)
            yield return new("maxDiameter", "The diameter is given, so it cannot also have a limit.");
        if (Blades.Count is not (1 or 2)
            || Blades[0] > Blades[^1]
            || Blades[0] < BSeriesPropeller.FewestBlades
            || Blades[^1] > BSeriesPropeller.MostBlades)
        {
            yield return new(
                "blades",
                "The series has from 2 to 7 blades. Give one number, or the least and the most, as in [3, 6].");
        }
        if (PressureAboveVapour <= 0)
            yield return new("vapourPressure", "The vapour pressure must be below the static pressure at the shaft.");

        foreach (var unknown in Goals.Check(Objectives))
            yield return unknown;
    }
}
