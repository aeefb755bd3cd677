using Provenance.Marine.Submarine.Geometry;
using Provenance.Numerics;

namespace Provenance.Marine.Submarine.Published;

/// <summary>The bare SUBOFF hull from its defining equations, which are in feet (Groves, Huang and Chang 1989).</summary>
internal static class SuboffBody
{
    private const double Length = 14.291667;

    public static BodyOfRevolution Build()
    {
        const int Segments = 400;
        var points = new ProfilePoint[Segments + 1];
        for (var i = 0; i <= Segments; i++)
        {
            var fromTail = Length * CosineSpacing.At(i, Segments);
            points[i] = new(0.3048 * fromTail, 0.3048 * 0.8333333 * RadiusRatio(Length - fromTail));
        }
        return new(points);
    }

    private static double RadiusRatio(double x)
    {
        const double Hub = 0.1175, K0 = 10, K1 = 44.6244, Full = 1 - Hub * Hub;
        if (x < 3.333333)
        {
            var b = 0.3 * x - 1;
            var b4 = Portable.PowInt(b, 4);
            return Portable.Pow(Math.Max(0, 1.126395101 * x * b4 + 0.442874707 * x * x * b * b * b + 1 - b4 * (1.2 * x + 1)), 1 / 2.1);
        }
        if (x < 10.645833)
            return 1;
        if (x > 13.979167)
            return Hub * Math.Sqrt(Math.Max(0, 1 - Portable.PowInt(3.2 * x - 44.733333, 2)));
        var s = (13.979167 - x) / 3.333333;
        return Math.Sqrt(Hub * Hub + s * s * (Hub * K0 + s * (20 * Full - 4 * Hub * K0 - K1 / 3
            + s * (-45 * Full + 6 * Hub * K0 + K1 + s * (36 * Full - 4 * Hub * K0 - K1 + s * (-10 * Full + Hub * K0 + K1 / 3))))));
    }
}
