using Provenance.Evolution.Problems;
using Provenance.Numerics;

namespace Provenance.Problems;

/// <summary>
/// Deb, Thiele, Laumanns and Zitzler (2002), with three objectives: the front is an eighth of the unit sphere.
/// </summary>
internal static class Dtlz2
{
    public static ProblemKind Kind { get; } = ProblemKind.Of<ScalableSettings>(
        "dtlz2", revision: 1, "Benchmark of Deb et al. (2002), with three objectives.", Create);

    private static Benchmark Create(ScalableSettings settings)
    {
        var dimensions = settings.Dimensions ?? 12;
        var distanceVariables = Enumerable.Repeat(0.5, dimensions - 2);
        return new Benchmark(Enumerable.Repeat((0.0, 1.0), dimensions), [1.1, 1.1, 1.1], constraints: 0, Objectives)
        {
            // Even steps in height, rather than in latitude, cover a sphere evenly.
            OptimalDesigns =
                from height in Benchmark.Steps(33).SkipLast(1)
                from longitude in Benchmark.Steps(32)
                select (double[])[Portable.Asin(height) * 2 / Math.PI, longitude, .. distanceVariables],
        };
    }

    private static double[] Objectives(ReadOnlySpan<double> x)
    {
        var radius = 1.0;
        foreach (var value in x[2..])
            radius += Benchmark.Square(value - 0.5);
        var latitude = x[0] * Math.PI / 2;
        var longitude = x[1] * Math.PI / 2;
        var inPlane = radius * Portable.Cos(latitude);
        return [inPlane * Portable.Cos(longitude), inPlane * Portable.Sin(longitude), radius * Portable.Sin(latitude)];
    }
}
