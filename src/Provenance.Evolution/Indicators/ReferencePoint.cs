namespace Provenance.Evolution.Indicators;

public static class ReferencePoint
{
    /// <summary>
    /// For a problem with no customary point: the worst of each cost among the points, plus a tenth of
    /// their range, so that the outermost count too. Where they have no range, a tenth of the cost, or of 1.
    /// </summary>
    public static double[] Beyond(IReadOnlyList<double[]> points) =>
    [
        .. points[0].Select((_, axis) =>
        {
            var best = points.Min(point => point[axis]);
            var worst = points.Max(point => point[axis]);
            return worst + 0.1 * (worst > best ? worst - best : worst != 0 ? Math.Abs(worst) : 1);
        }),
    ];
}
