using Provenance.Marine.Axisymmetric.Geometry;

namespace Provenance.Marine.Axisymmetric.Hulls;

/// <summary>Checks a table of offsets, and forgives what rounding and export leave in one.</summary>
internal static class Offsets
{
    // Shares of the greatest radius: what counts as on the axis, and as a tip whose x has been rounded away.
    private const double OnAxis = 1e-6;
    private const double Tip = 0.15;

    // Radius over length. Beyond these, x and r are almost surely in different units.
    private const double Thinnest = 1e-3;
    private const double Thickest = 2.5;

    // Its cube, the volume, is still a number.
    private const double Largest = 1e100;

    private const string InOrder = "List the points from nose to tail, with x increasing";

    /// <summary>The offsets with x strictly ascending, from a nose on the axis.</summary>
    /// <exception cref="BadOffsetException">They describe no hull.</exception>
    public static List<MeridianPoint> Tidy(IReadOnlyList<MeridianPoint> offsets)
    {
        var greatest = CheckOutline(offsets);
        var rows = offsets.Select(point => point.R <= OnAxis * greatest ? point with { R = 0 } : point).ToList();
        var nose = rows.FindIndex(point => point.R > 0) - 1;
        var tail = Math.Min(rows.FindLastIndex(point => point.R > 0) + 1, rows.Count - 1);
        List<MeridianPoint> tidy = [rows[nose]];
        for (var i = nose + 1; i <= tail; i++)
        {
            var point = rows[i];
            var previous = tidy[^1];
            if (point.R == 0 && i < tail && rows[i + 1] != point)
                throw new BadOffsetException(i, $"the profile touches the axis at x = {point.X}, between nose and tail. Give one body");
            if (point.X > previous.X)
                tidy.Add(point);
            else if (point.X == rows[tail].X && previous.R <= Tip * greatest)
                tidy[^1] = point;
            else if (point.X < rows[tail].X && Math.Abs(point.R - previous.R) > Tip * greatest)
                throw new BadOffsetException(i, $"the profile has a flat face at x = {point.X}, where the flow would leave the corner. Round or slope it");
        }
        if (tidy.Count < 3)
            throw TooFew(offsets);
        var length = tidy[^1].X - tidy[0].X;
        return greatest / length is >= Thinnest and <= Thickest ? tidy : throw new BadOffsetException(
            rows.FindIndex(point => point.R == greatest), $"the radius is {greatest} on a hull {length} long. Give x and r in the same unit");
    }

    /// <summary>Refuses a crossing, a negative radius and an open nose. Returns the greatest radius.</summary>
    public static double CheckOutline(IReadOnlyList<MeridianPoint> offsets)
    {
        var greatest = offsets.Select(point => point.R).Where(double.IsFinite).DefaultIfEmpty().Max();
        for (var i = 0; i < offsets.Count; i++)
        {
            var (x, r) = offsets[i];
            if (!(Math.Abs(x) < Largest && Math.Abs(r) < Largest))
                throw new BadOffsetException(i, "x and r must be finite numbers, below 1e100");
            if (r < -OnAxis * Math.Max(greatest, 0))
                throw new BadOffsetException(i, $"the radius is negative ({r}). Give the upper half of the profile only");
            if (i > 0 && x < offsets[i - 1].X)
                throw new BadOffsetException(i, $"the profile crosses back on itself: x = {x} comes after x = {offsets[i - 1].X}. {InOrder}");
        }
        if (offsets.Count < 3)
            throw TooFew(offsets);
        if (offsets[0].R > OnAxis * greatest)
            throw new BadOffsetException(0, $"the nose is open: its radius is {offsets[0].R}. Start with a point on the axis, r = 0");
        return greatest > 0 ? greatest : throw new BadOffsetException(1, "every radius is zero");
    }

    private static BadOffsetException TooFew(IReadOnlyList<MeridianPoint> offsets) =>
        new(Math.Max(offsets.Count - 1, 0), "a hull needs at least three points with different x");
}
