using MathNet.Numerics.Interpolation;
using Provenance.Marine.Propellers.Geometry;

namespace Provenance.Marine.Propellers.Published;

/// <summary>Measured KT and KQ against the advance ratio, linear between the points. They come from public transcriptions.</summary>
public sealed record OpenWaterTest(string Name, string Facility, Propeller Propeller, Func<double, double> Thrust, Func<double, double> Torque)
{
    /// <summary>Jessup (1989), as tabulated by Koyama (1993).</summary>
    public static OpenWaterTest Dtmb4119 { get; } = new("4119", "DTMB", PublishedPropellers.Dtmb4119,
        Through([0.5, 0.7, 0.833, 0.9, 1.1], [0.285, 0.200, 0.146, 0.120, 0.034]),
        Through([0.5, 0.7, 0.833, 0.9, 1.1], [0.0477, 0.0360, 0.0280, 0.0239, 0.0106]));

    /// <summary>Greeley and Kerwin (1982), read from a plot.</summary>
    public static OpenWaterTest Dtmb4381 { get; } = new("4381", "DTMB", PublishedPropellers.Dtmb4381,
        Through([0.573, 0.658, 0.728, 0.813, 0.873, 0.942], [0.3491, 0.3112, 0.2802, 0.2401, 0.2131, 0.1772]),
        Through([0.586, 0.668, 0.73, 0.8, 0.878, 0.938], [0.06161, 0.05682, 0.05261, 0.048, 0.04282, 0.03822]));

    /// <summary>From the same plot. The two facilities differ by 3 to 4 %.</summary>
    public static OpenWaterTest Mit4381 { get; } = new("4381", "MIT", PublishedPropellers.Dtmb4381,
        Through([0.551, 0.645, 0.725, 0.81, 0.897, 0.984], [0.3481, 0.3091, 0.2721, 0.231, 0.1962, 0.154]),
        Through([0.561, 0.648, 0.732, 0.81, 0.901, 0.95], [0.06522, 0.0595, 0.05391, 0.0487, 0.04272, 0.03931]));

    public static IReadOnlyList<OpenWaterTest> All { get; } = [Dtmb4119, Dtmb4381, Mit4381];

    private static Func<double, double> Through(double[] advanceRatios, double[] values) => LinearSpline.InterpolateSorted(advanceRatios, values).Interpolate;
}
