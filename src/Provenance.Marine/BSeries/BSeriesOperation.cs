namespace Provenance.Marine.BSeries;

/// <summary>The water that a propeller works in.</summary>
/// <param name="AdvanceSpeed">m/s</param>
/// <param name="Density">kg/m³</param>
/// <param name="KinematicViscosity">m²/s; null for no Reynolds correction.</param>
public sealed record Water(double AdvanceSpeed, double Density, double? KinematicViscosity = null);

/// <summary>A propeller of a given size at a given speed of rotation, in SI units.</summary>
public sealed class BSeriesOperation
{
    private readonly BSeriesPropeller propeller;
    private readonly double density;

    public BSeriesOperation(BSeriesPropeller propeller, Water water, double diameter, double revolutionsPerSecond)
    {
        this.propeller = propeller;
        density = water.Density;
        Diameter = diameter;
        RevolutionsPerSecond = revolutionsPerSecond;
        var bladeSpeed = 0.75 * Math.PI * revolutionsPerSecond * diameter;
        var sectionSpeed = Math.Sqrt(water.AdvanceSpeed * water.AdvanceSpeed + bladeSpeed * bladeSpeed);
        Reynolds = water.KinematicViscosity is { } viscosity
            ? sectionSpeed * propeller.ReferenceChordRatio * diameter / viscosity
            : BSeriesPropeller.SeriesReynolds;
        OpenWater = propeller.At(water.AdvanceSpeed / (revolutionsPerSecond * diameter), Reynolds);
    }

    public double Diameter { get; }

    public double RevolutionsPerSecond { get; }

    /// <summary>At 0.75 R; that of the series where there is no correction.</summary>
    public double Reynolds { get; }

    public OpenWaterPoint OpenWater { get; }

    public double Thrust => OpenWater.ThrustCoefficient * ForceScale;

    public double Torque => OpenWater.TorqueCoefficient * ForceScale * Diameter;

    public double DeliveredPower => 2 * Math.PI * RevolutionsPerSecond * Torque;

    /// <summary>ρ n² D⁴</summary>
    private double ForceScale => density * RevolutionsPerSecond * RevolutionsPerSecond * Diameter * Diameter * Diameter * Diameter;

    /// <summary>The least area ratio that keeps cavitation harmless, by Keller's formula (Suen and Kouh 1999, eq. 7).</summary>
    /// <param name="pressureAboveVapour">The static pressure at the shaft less the vapour pressure, in Pa.</param>
    /// <param name="margin">Keller's k: 0 for a smooth wake, 0.2 for a single-screw ship.</param>
    public double KellerAreaRatio(double pressureAboveVapour, double margin) =>
        (1.3 + 0.3 * propeller.Blades) * Thrust / (pressureAboveVapour * Diameter * Diameter) + margin;
}
