using Provenance.Evolution.Surrogates;
using Provenance.Numerics;

namespace Provenance.Marine.Studies.Papers.Algorithms;

/// <summary>
/// Schwefel's function of two variables from 0 to 500, on which Vesting compares his surrogates (2015, figure 5.3).
/// </summary>
internal static class Schwefel
{
    public const int Samples = 150;

    private const int GridLines = 41;

    /// <summary>
    /// The root mean square error on a grid, over the function's standard deviation there, of a model fitted to a Latin
    /// hypercube.
    /// </summary>
    public static double ErrorOf(SurrogateModel model, int seed)
    {
        var draws = new Draws(seed, "schwefel");
        var points = draws.Permutation(Samples)
            .Select((stratum, i) => new[] { (i + draws.Uniform()) / Samples, (stratum + draws.Uniform()) / Samples })
            .ToList();
        var surrogate = new Surrogate(model, points, points.Select(At), Validation.LeaveOneOut, draws);

        var lines = Enumerable.Range(0, GridLines).Select(line => line / (GridLines - 1.0)).ToList();
        List<double[]> grid = [.. from x in lines from y in lines select new[] { x, y }];
        var mean = grid.Average(At);
        var squaredError = grid.Sum(point => Portable.PowInt(surrogate.Predict(point) - At(point), 2));
        var squaredDeviation = grid.Sum(point => Portable.PowInt(At(point) - mean, 2));
        return Math.Sqrt(squaredError / squaredDeviation);
    }

    private static double At(double[] shares) =>
        shares.Sum(share => 418.9829 - 500 * share * Portable.Sin(Math.Sqrt(500 * share)));
}
