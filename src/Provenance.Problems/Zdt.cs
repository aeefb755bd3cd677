using Provenance.Evolution.Problems;
using Provenance.Numerics;

namespace Provenance.Problems;

/// <summary>Zitzler, Deb and Thiele (2000): f1 depends on x1, g on the rest, and f2 = g · h(f1, g).</summary>
internal static class Zdt
{
    private delegate double Distance(ReadOnlySpan<double> rest);

    public static IReadOnlyList<ProblemKind> Kinds { get; } =
    [
        Kind(1, "a convex front", 30, Linear, Convex),
        Kind(2, "a concave front", 30, Linear, Concave),
        Kind(3, "a front in five pieces", 30, Linear, (f1, g) =>
            Convex(f1, g) - f1 / g * Portable.Sin(10 * Math.PI * f1)),
        Kind(4, "many local fronts", 10, Rastrigin, Convex, rest: (-5, 5)),
        Kind(6, "an unevenly covered front", 10, rest => 1 + 9 * Math.Sqrt(Math.Sqrt(Mean(rest))), Concave,
            first: x => 1 - Portable.Exp(-4 * x) * Portable.PowInt(Portable.Sin(6 * Math.PI * x), 6)),
    ];

    private static ProblemKind Kind(
        int number, string trait, int dimensions, Distance distance, Func<double, double, double> shape,
        (double, double)? rest = null, Func<double, double>? first = null) =>
        ProblemKind.Of<ScalableSettings>(
            $"zdt{number}",
            revision: 1,
            $"Benchmark of Zitzler, Deb and Thiele (2000), with {trait}.",
            settings =>
            {
                var others = (settings.Dimensions ?? dimensions) - 1;
                return new Benchmark(
                    [(0, 1), .. Enumerable.Repeat(rest ?? (0, 1), others)],
                    [1.1, 1.1],
                    constraints: 0,
                    x =>
                    {
                        var f1 = first?.Invoke(x[0]) ?? x[0];
                        var g = distance(x[1..]);
                        return [f1, g * shape(f1, g)];
                    })
                { OptimalDesigns = Benchmark.Steps(1000).Select(x1 => (double[])[x1, .. new double[others]]) };
            });

    private static double Convex(double f1, double g) => 1 - Math.Sqrt(f1 / g);

    private static double Concave(double f1, double g) => 1 - Benchmark.Square(f1 / g);

    private static double Linear(ReadOnlySpan<double> rest) => 1 + 9 * Mean(rest);

    private static double Rastrigin(ReadOnlySpan<double> rest)
    {
        var g = 1.0 + 10 * rest.Length;
        foreach (var x in rest)
            g += x * x - 10 * Portable.Cos(4 * Math.PI * x);
        return g;
    }

    private static double Mean(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
            sum += value;
        return sum / values.Length;
    }
}
