using Provenance.Evolution.Problems;
using Provenance.Numerics;

namespace Provenance.Problems;

/// <summary>
/// Ishigami and Homma (1990), with a = 7 and b = 0.1. Its third variable acts only together with its first.
/// </summary>
internal static class Ishigami
{
    public static ProblemKind Kind { get; } = ProblemKind.Of<NoSettings>(
        "ishigami", revision: 1, "Benchmark of Ishigami and Homma (1990), whose sensitivity indices are known.",
        _ => new Benchmark(Enumerable.Repeat((-Math.PI, Math.PI), 3), [20], constraints: 0, x =>
            [Portable.Sin(x[0]) * (1 + 0.1 * Portable.PowInt(x[2], 4)) + 7 * Benchmark.Square(Portable.Sin(x[1]))]));
}
