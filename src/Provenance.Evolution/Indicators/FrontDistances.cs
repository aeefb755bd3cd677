namespace Provenance.Evolution.Indicators;

/// <summary>Distances between points of fronts, in the objectives' own units.</summary>
internal static class FrontDistances
{
    /// <summary>The Euclidean distance from a point to the nearest member of a front.</summary>
    public static double ToNearest(ParetoArchive front, double[] target)
    {
        // It walks outwards on both sides until the first cost alone is farther than the best so far.
        var members = front.Span;
        var above = front.PlaceOf(target);
        var below = above - 1;
        var best = double.PositiveInfinity;
        while (true)
        {
            var gapBelow = below >= 0 ? target[0] - members[below].Costs[0] : double.PositiveInfinity;
            var gapAbove = above < members.Length ? members[above].Costs[0] - target[0] : double.PositiveInfinity;
            if (Math.Min(gapBelow, gapAbove) >= best)
                return best;

            best = Math.Min(best, Euclidean(members[gapBelow < gapAbove ? below-- : above++].Costs, target));
        }
    }

    public static double Euclidean(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        return Math.Sqrt(sum);
    }

    public static double CityBlock(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
            sum += Math.Abs(a[i] - b[i]);
        return sum;
    }

    public static double StandardDeviation(ReadOnlySpan<double> gaps)
    {
        var sum = 0.0;
        foreach (var gap in gaps)
            sum += gap;

        var mean = sum / gaps.Length;
        var squares = 0.0;
        foreach (var gap in gaps)
            squares += (gap - mean) * (gap - mean);
        return Math.Sqrt(squares / (gaps.Length - 1));
    }
}
