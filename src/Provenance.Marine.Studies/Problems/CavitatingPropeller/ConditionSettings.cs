using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Provenance.Marine.Studies.Problems.Propellers;

namespace Provenance.Marine.Studies.Problems.CavitatingPropeller;

/// <summary>
/// One way in which the ship is run. The defaults are a single-screw container ship's, and are assumed.
/// </summary>
internal sealed record ConditionSettings
{
    [Description("Leads the names of this condition's results, where there are several conditions.")]
    public string Name { get; init; } = "design";

    [Description("The ship's speed, m/s."), Range(0, 100.0, MinimumIsExclusive = true)]
    public double ShipSpeed { get; init; } = 11.5;

    [Description("Revolutions per minute."), Range(0, 1e5, MinimumIsExclusive = true)]
    public double Rpm { get; init; } = 110;

    [Description("The thrust to give, N. By default the baseline's."), Range(0, 1e9, MinimumIsExclusive = true)]
    public double? Thrust { get; init; }

    [Description("The shaft's depth below the surface, m."), Range(0, 1e4, MinimumIsExclusive = true)]
    public double ShaftDepth { get; init; } = 6.5;

    [Description("This condition's weight in the efficiency. "
        + "At 0 it counts only for pulses, cavitation, stress and thrust.")]
    [Range(0, 1e6)]
    public double Weight { get; init; } = 1;

    [Description("The effective wake.")]
    public WakeSettings Wake { get; init; } = new();

    internal Duty DutyAt(double diameter) => new(ShipSpeed, Rpm, diameter);
}
