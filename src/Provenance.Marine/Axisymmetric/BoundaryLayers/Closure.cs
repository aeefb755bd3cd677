using static Provenance.Numerics.Portable;

namespace Provenance.Marine.Axisymmetric.BoundaryLayers;

/// <summary>
/// What the two integral equations need to know of the velocity profile, from its shape factor H and its
/// momentum-thickness Reynolds number. The correlations are those of Drela and Giles (1987), with the turbulent
/// shear stress in equilibrium.
/// </summary>
/// <param name="EnergyShape">H*, the energy thickness over the momentum thickness.</param>
/// <param name="EnergyShapeSlope">dH*/dH.</param>
/// <param name="Friction">The wall shear over the dynamic pressure at the edge of the layer.</param>
/// <param name="WallDissipation">The part of twice the dissipation coefficient that arises next to the wall.</param>
/// <param name="OuterDissipation">The rest of it.</param>
internal readonly record struct Closure(
    double EnergyShape, double EnergyShapeSlope, double Friction, double WallDissipation, double OuterDissipation)
{
    // Below this the turbulent correlations have no data behind them; a tripped layer soon grows past it.
    private const double LeastTurbulentReynolds = 200;

    /// <summary>Fits to the Falkner-Skan profiles, for H below 4.</summary>
    public static Closure Laminar(double shape, double thetaReynolds)
    {
        var reserve = 4 - shape;
        var energyShape = 1.515 + 0.076 * reserve * reserve / shape;
        var friction = 2 * (-0.067 + 0.01977 * (7.4 - shape) * (7.4 - shape) / (shape - 1)) / thetaReynolds;
        var dissipation = energyShape * (0.207 + 0.00205 * PowInt(reserve, 5) * Math.Sqrt(reserve)) / thetaReynolds;
        return new(energyShape, 0.076 * (1 - 16 / (shape * shape)), friction, dissipation, 0);
    }

    /// <summary>Swafford's profiles, for H below 3.</summary>
    public static Closure Turbulent(double shape, double thetaReynolds)
    {
        var reynolds = Math.Max(thetaReynolds, LeastTurbulentReynolds);
        var reserve = 3 + 400 / Math.Max(reynolds, 400) - shape;
        var rise = (0.165 - 1.6 / Math.Sqrt(reynolds)) * Exp(1.6 * Log(reserve)) / shape;
        var energyShape = 1.505 + 4 / reynolds + rise;
        var friction = 0.3 * Exp(-1.33 * shape - (1.74 + 0.31 * shape) * Log(Log10(reynolds))) + 0.00011 * (Tanh(4 - shape / 0.875) - 1);
        friction = Math.Max(friction, 0);
        var defect = (shape - 1) / shape;
        var slipSpeed = energyShape / 2 * (1 - 4 * defect / 3);
        return new(energyShape, -rise * (1.6 / reserve + 1 / shape), friction, friction * slipSpeed, 0.03 * energyShape * PowInt(defect, 3));
    }

    /// <summary>The shape factor of a turbulent layer on a flat plate, where Clauser's G is 6.7.</summary>
    public static double FlatPlateShape(double thetaReynolds)
    {
        var shape = 1.4;
        for (var pass = 0; pass < 6; pass++)
            shape = 1 / (1 - 6.7 * Math.Sqrt(Turbulent(shape, thetaReynolds).Friction / 2));
        return shape;
    }

    /// <summary>Growth of the most amplified wave's logarithm per momentum thickness of travel: the envelope eⁿ method.</summary>
    public static double Amplification(double shape, double thetaReynolds)
    {
        var inverse = 1 / (shape - 1);
        var critical = (1.415 * inverse - 0.489) * Tanh(20 * inverse - 12.9) + 3.295 * inverse + 0.44;
        if (Log10(thetaReynolds) < critical)
            return 0;
        var bend = 2.4 * shape - 3.7 + 2.5 * Tanh(1.5 * shape - 4.65);
        var perReynolds = 0.01 * Math.Sqrt(bend * bend + 0.25);
        var reynoldsGrowth = (0.058 * (shape - 4) * (shape - 4) * inverse - 0.068 + (6.54 * shape - 14.07) / (shape * shape)) / 2;
        return perReynolds * Math.Max(reynoldsGrowth, 0);
    }
}
