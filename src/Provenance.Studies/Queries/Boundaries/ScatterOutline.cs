using Provenance.Evolution.Indicators;
using Provenance.Evolution.Problems;
using Dot = (int Variant, double X, double Y);

namespace Provenance.Studies.Queries.Boundaries;

/// <summary>Traces the edge of a scatter of variants, as Thomas did by hand.</summary>
internal static class ScatterOutline
{
    /// <summary>The best Y of each strip and of either end, with X rising; then the worst Y of each strip, with X falling.</summary>
    /// <param name="scatter">By variant number, which breaks ties.</param>
    public static List<(int Variant, OutlineSide Side, bool Dominated)> Trace(List<Dot> scatter, Objective x, Objective y, int strips)
    {
        if (scatter.Count == 0)
            return [];

        var archive = new ParetoArchive();
        foreach (var dot in scatter)
            archive.Offer(dot.Variant, [x.ToCost(dot.X), y.ToCost(dot.Y)]);
        var undominated = archive.Members.Select(member => member.Variant).ToHashSet();

        var (left, right) = (scatter.Min(dot => dot.X), scatter.Max(dot => dot.X));
        var byStrip = scatter.GroupBy(dot => StripOf(dot.X, left, right, strips)).ToList<IEnumerable<Dot>>();
        (double, double) Cost(Dot dot) => (y.ToCost(dot.Y), x.ToCost(dot.X));

        IEnumerable<Dot>[] ends = [scatter.Where(dot => dot.X == left), scatter.Where(dot => dot.X == right)];
        var best = byStrip.Concat(ends).Select(strip => strip.MinBy(Cost)).Distinct().OrderBy(dot => dot.X).ToList();
        var worst = byStrip.Select(strip => strip.MaxBy(Cost)).Except(best).OrderByDescending(dot => dot.X);
        return
        [
            .. best.Select(dot => (dot.Variant, OutlineSide.Best, !undominated.Contains(dot.Variant))),
            .. worst.Select(dot => (dot.Variant, OutlineSide.Worst, !undominated.Contains(dot.Variant))),
        ];
    }

    public static int StripOf(double x, double left, double right, int strips) =>
        right > left ? Math.Min(strips - 1, (int)((x - left) / (right - left) * strips)) : 0;
}
