namespace Provenance.Marine.Axisymmetric.Geometry;

/// <summary>A cubic B-spline with uniform knots, clamped to its first and last vertex.</summary>
internal static class BSpline
{
    public const int FewestVertices = Degree + 1;

    private const int Degree = 3;

    public static MeridianPoint[] Sample(IReadOnlyList<MeridianPoint> vertices, int pointsPerSpan)
    {
        var spans = vertices.Count - Degree;
        var points = new MeridianPoint[spans * pointsPerSpan + 1];
        for (var i = 0; i < points.Length - 1; i++)
            points[i] = At(vertices, (double)i / pointsPerSpan);
        points[^1] = vertices[^1];
        return points;
    }

    // De Boor's algorithm; the parameter counts spans.
    private static MeridianPoint At(IReadOnlyList<MeridianPoint> vertices, double parameter)
    {
        var span = (int)parameter;
        Span<MeridianPoint> blend = [vertices[span], vertices[span + 1], vertices[span + 2], vertices[span + 3]];
        for (var level = 1; level <= Degree; level++)
        {
            for (var j = Degree; j >= level; j--)
            {
                double lowKnot = Math.Max(span + j - Degree, 0);
                double highKnot = Math.Min(span + j + 1 - level, vertices.Count - Degree);
                blend[j] = blend[j - 1].Toward(blend[j], (parameter - lowKnot) / (highKnot - lowKnot));
            }
        }
        return blend[Degree];
    }
}
