namespace Provenance.Marine.Strength;

/// <summary>A beam's cross-section, in axes x and y that make a right-handed set with the beam's own, z.</summary>
internal sealed class BeamSection
{
    private readonly (double X, double Y)[] corners;
    private readonly double xx, yy, xy;

    /// <param name="outline">A polygon, anticlockwise.</param>
    public BeamSection(IReadOnlyList<(double X, double Y)> outline)
    {
        var whole = Moments(outline);
        Area = whole.Area;
        Centroid = (whole.X / whole.Area, whole.Y / whole.Area);
        corners = [.. outline.Select(point => (point.X - Centroid.X, point.Y - Centroid.Y))];
        (_, _, _, xx, yy, xy) = Moments(corners);
    }

    public double Area { get; }

    public (double X, double Y) Centroid { get; }

    /// <summary>The greatest normal stress, tensile or compressive, in unsymmetrical bending by moments about the centroid.</summary>
    public double GreatestStress(double tension, double momentX, double momentY)
    {
        var determinant = xx * yy - xy * xy;
        var perX = -(momentY * yy + momentX * xy) / determinant;
        var perY = (momentX * xx + momentY * xy) / determinant;
        var greatest = 0.0;
        foreach (var (x, y) in corners)
            greatest = Math.Max(greatest, Math.Abs(tension / Area + perX * x + perY * y));
        return greatest;
    }

    // The integrals of 1, x, y, x², y² and xy over the polygon, by Green's theorem.
    private static (double Area, double X, double Y, double Xx, double Yy, double Xy) Moments(IReadOnlyList<(double X, double Y)> polygon)
    {
        (double Area, double X, double Y, double Xx, double Yy, double Xy) sum = default;
        for (var i = 0; i < polygon.Count; i++)
        {
            var a = polygon[i];
            var b = polygon[(i + 1) % polygon.Count];
            var cross = a.X * b.Y - b.X * a.Y;
            sum.Area += cross / 2;
            sum.X += cross * (a.X + b.X) / 6;
            sum.Y += cross * (a.Y + b.Y) / 6;
            sum.Xx += cross * (a.X * a.X + a.X * b.X + b.X * b.X) / 12;
            sum.Yy += cross * (a.Y * a.Y + a.Y * b.Y + b.Y * b.Y) / 12;
            sum.Xy += cross * (2 * a.X * a.Y + a.X * b.Y + b.X * a.Y + 2 * b.X * b.Y) / 24;
        }
        return sum;
    }
}
