using Provenance.Evolution.Indicators;
using Provenance.Evolution.Problems;

namespace Provenance.Studies.Queries.Boundaries;

/// <summary>Some feasible variants, with their values of two objectives. The numbers are doubles, as the boundary's table holds them.</summary>
internal sealed record Dots(double[] Variants, double[] X, double[] Y);

/// <summary>Traces the edge of a scatter of variants, as Thomas did by hand.</summary>
internal static class ScatterOutline
{
    /// <summary>The best Y of each strip and of either end, with X rising; then the worst Y of each strip, with X falling.</summary>
    /// <param name="scatter">In the order of evaluation, which breaks ties.</param>
    public static List<(int Variant, OutlineSide Side, bool Dominated)> Trace(List<Dots> scatter, Objective x, Objective y, int stripCount)
    {
        scatter = scatter.FindAll(dots => dots.X.Length > 0);
        if (scatter.Count == 0)
            return [];

        var (left, right) = RangeOf(scatter);
        var strips = Enumerable.Range(0, stripCount).Select(_ => new Strip()).ToArray();
        Strip[] ends = [new(), new()];
        foreach (var dots in scatter)
        {
            for (var i = 0; i < dots.X.Length; i++)
            {
                var dot = new Dot((int)dots.Variants[i], dots.X[i], x.ToCost(dots.X[i]), y.ToCost(dots.Y[i]));
                strips[StripOf(dot.X, left, right, stripCount)].Add(dot);
                if (dot.X == left || dot.X == right)
                    ends[dot.X == left ? 0 : 1].Add(dot);
            }
        }

        var filled = Array.FindAll(strips, strip => !strip.IsEmpty);
        var best = filled.Concat(ends.Where(end => !end.IsEmpty)).Select(strip => strip.Best).Distinct().OrderBy(dot => dot.X).ToList();
        var worst = filled.Select(strip => strip.Worst).Except(best).OrderByDescending(dot => dot.X);

        // If any variant dominates a point of the outline, then so does the best of some strip in X or in Y.
        bool IsDominated(Dot dot) => Array.Exists(filled, strip => strip.Best.Dominates(dot) || strip.BestInX.Dominates(dot));
        return
        [
            .. best.Select(dot => (dot.Variant, OutlineSide.Best, IsDominated(dot))),
            .. worst.Select(dot => (dot.Variant, OutlineSide.Worst, IsDominated(dot))),
        ];
    }

    public static int StripOf(double x, double left, double right, int strips) =>
        right > left ? Math.Min(strips - 1, (int)((x - left) / (right - left) * strips)) : 0;

    private static (double Left, double Right) RangeOf(List<Dots> scatter)
    {
        var left = double.MaxValue;
        var right = double.MinValue;
        foreach (var dots in scatter)
        {
            foreach (var x in dots.X)
            {
                left = x < left ? x : left;
                right = x > right ? x : right;
            }
        }
        return (left, right);
    }

    private readonly record struct Dot(int Variant, double X, double CostX, double CostY)
    {
        public bool IsBetterInY(Dot other) => CostY < other.CostY || (CostY == other.CostY && CostX < other.CostX);

        public bool IsBetterInX(Dot other) => CostX < other.CostX || (CostX == other.CostX && CostY < other.CostY);

        public bool Dominates(Dot other) => Dominance.Dominates([CostX, CostY], [other.CostX, other.CostY]);
    }

    private sealed class Strip
    {
        public bool IsEmpty { get; private set; } = true;

        public Dot Best { get; private set; }

        public Dot Worst { get; private set; }

        public Dot BestInX { get; private set; }

        public void Add(Dot dot)
        {
            if (IsEmpty || dot.IsBetterInY(Best))
                Best = dot;
            if (IsEmpty || Worst.IsBetterInY(dot))
                Worst = dot;
            if (IsEmpty || dot.IsBetterInX(BestInX))
                BestInX = dot;
            IsEmpty = false;
        }
    }
}
