namespace Provenance.Evolution.Indicators;

/// <summary>Measures costs in shares of a front's own ranges: 0 is the front's best, and 1 its worst.</summary>
public sealed class FrontScale
{
    private readonly double[] best;
    private readonly double[] range;

    public FrontScale(IReadOnlyList<double[]> front)
    {
        best = [.. front[0].Select((_, axis) => front.Min(point => point[axis]))];
        range = [.. best.Select((least, axis) => front.Max(point => point[axis]) - least)];
    }

    /// <summary>A cost in which the front does not vary counts as 0.</summary>
    public double[] Shares(double[] costs) => [.. costs.Select((cost, axis) => range[axis] > 0 ? (cost - best[axis]) / range[axis] : 0)];

    public double Distance(double[] a, double[] b) => Math.Sqrt(Shares(a).Zip(Shares(b), (x, y) => (x - y) * (x - y)).Sum());

    /// <summary>The weights, adding up to 1, that a point's place on the front implies (Deb 2001).</summary>
    public double[] PseudoWeights(double[] costs)
    {
        var fromWorst = Array.ConvertAll(Shares(costs), share => 1 - share);
        var total = fromWorst.Sum();
        return Array.ConvertAll(fromWorst, distance => total > 0 ? distance / total : 1.0 / costs.Length);
    }

    /// <summary>How far a point lies on the good side of the plane through the front's ideal corners. A knee is where this peaks (Das 1999).</summary>
    public double Bulge(double[] costs) => (1 - Shares(costs).Sum()) / Math.Sqrt(costs.Length);
}
