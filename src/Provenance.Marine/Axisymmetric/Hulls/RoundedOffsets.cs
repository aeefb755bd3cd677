using Provenance.Marine.Axisymmetric.Geometry;

namespace Provenance.Marine.Axisymmetric.Hulls;

/// <summary>
/// A dense table printed to few digits is a staircase, and potential flow feels every step. This keeps only the
/// offsets that a fair curve needs to pass within the last digit of them all.
/// </summary>
internal static class RoundedOffsets
{
    // A shorter or rounder table was typed, and its figures are meant exactly. A finer one does no harm.
    private const int FewestRows = 20;
    private const double CoarsestDigit = 0.025;
    private const double FinestDigit = 1e-5;

    private const int FirstKnots = 8;
    private const int MostKnots = 300;

    public static List<MeridianPoint> Thin(List<MeridianPoint> offsets)
    {
        if (offsets.Count < FewestRows || LastDigit(offsets) is not { } digit)
            return offsets;

        SortedSet<int> kept = [.. Enumerable.Range(0, FirstKnots + 1).Select(i => i * (offsets.Count - 1) / FirstKnots)];
        while (kept.Count < MostKnots)
        {
            var curve = new FairCurve([.. kept.Select(i => offsets[i].X)], [.. kept.Select(i => offsets[i].R * offsets[i].R)]);
            var worst = Enumerable.Range(0, offsets.Count).MaxBy(i => Miss(curve, offsets[i], digit));
            if (kept.Contains(worst) || Miss(curve, offsets[worst], digit) <= digit)
                break;
            // Halving the gap, rather than taking the worst offset, keeps two knots from standing on one step.
            kept.Add((kept.Last(i => i < worst) + kept.First(i => i > worst)) / 2);
        }
        return [.. kept.Select(i => offsets[i])];
    }

    // The distance from the curve, allowing that x may be rounded too.
    private static double Miss(FairCurve radiusSquared, MeridianPoint offset, double digit)
    {
        var slope = (Radius(offset.X + digit) - Radius(offset.X - digit)) / (2 * digit);
        return Math.Abs(Radius(offset.X) - offset.R) / (1 + Math.Abs(slope));

        double Radius(double x) => Math.Sqrt(Math.Max(radiusSquared.At(x), 0));
    }

    private static double? LastDigit(List<MeridianPoint> offsets)
    {
        var greatest = offsets.Max(point => point.R);
        var large = offsets.Select(point => point.R).Where(radius => radius > greatest / 2).ToArray();
        for (var digit = 1e6; digit >= FinestDigit * greatest; digit /= 10)
        {
            if (digit <= greatest && large.All(radius => Math.Abs(radius / digit - Math.Round(radius / digit)) < 1e-6))
                return digit <= CoarsestDigit * greatest ? digit : null;
        }
        return null;
    }
}
