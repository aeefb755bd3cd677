using Provenance.Evolution.Indicators;
using Provenance.Evolution.Problems;

namespace Provenance.Studies.Queries.Boundaries;

/// <summary>Traces the edge of a scatter of variants, as Thomas did by hand.</summary>
/// <param name="left">The least X of the whole scatter.</param>
/// <param name="right">Its greatest.</param>
internal sealed class ScatterOutline(Objective x, Objective y, double left, double right, int stripCount)
{
    private readonly Strip[] strips = [.. Enumerable.Range(0, stripCount).Select(_ => new Strip())];
    private readonly Strip[] ends = [new(), new()];

    /// <summary>Variants must come in the order of their evaluations, which breaks ties.</summary>
    public void Add(int variant, double valueX, double valueY)
    {
        var dot = new Dot(variant, valueX, x.ToCost(valueX), y.ToCost(valueY));
        strips[StripOf(valueX, left, right, stripCount)].Add(dot);
        if (valueX == left || valueX == right)
            ends[valueX == left ? 0 : 1].Add(dot);
    }

    /// <summary>The best Y of each strip and of either end, with X rising; then the worst Y of each strip, with X falling.</summary>
    public List<(int Variant, OutlineSide Side, bool Dominated)> Corners()
    {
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
        right > left ? Math.Clamp((int)((x - left) / (right - left) * strips), 0, strips - 1) : 0;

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
