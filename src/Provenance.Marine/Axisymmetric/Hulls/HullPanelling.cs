using Provenance.Marine.Axisymmetric.Geometry;

namespace Provenance.Marine.Axisymmetric.Hulls;

/// <summary>Divides a hull into panels that are short where it curves, at its ends, and under a propulsor.</summary>
internal static class HullPanelling
{
    private const int Samples = 600;

    // At resolution 1; lengths in hull lengths.
    private const double LongestPanel = 0.04;
    private const double EndPanel = 0.004;
    private const double ShortestPanel = 0.001;
    private const double TurnPerPanel = 0.12;
    private const double Growth = 0.25;

    /// <param name="longestAt">A further limit on the length of a panel at a station.</param>
    public static MeridianPoint[] Nodes(HullProfile hull, int resolution, Func<double, double>? longestAt = null)
    {
        var fractions = new double[Samples + 1];
        var points = new MeridianPoint[Samples + 1];
        for (var i = 0; i <= Samples; i++)
        {
            fractions[i] = (double)i / Samples;
            points[i] = PointAt(fractions[i]);
        }

        var sizes = Sizes(points, longestAt);
        var cellsSoFar = new double[Samples + 1];
        for (var i = 1; i <= Samples; i++)
            cellsSoFar[i] = cellsSoFar[i - 1] + 2 * points[i - 1].DistanceTo(points[i]) / (sizes[i - 1] + sizes[i]);
        return [.. Spacing.Equidistribute(fractions, cellsSoFar, resolution).Select(PointAt)];

        MeridianPoint PointAt(double fraction) => hull.At(hull.End * HullProfile.Crowded(fraction));
    }

    private static double[] Sizes(MeridianPoint[] points, Func<double, double>? longestAt)
    {
        var sizes = new double[points.Length];
        sizes[0] = sizes[^1] = EndPanel;
        for (var i = 1; i < Samples; i++)
        {
            var forCurvature = TurnPerPanel / Math.Max(Curvature(points[i - 1], points[i], points[i + 1]), 1e-9);
            sizes[i] = Math.Clamp(Math.Min(forCurvature, longestAt?.Invoke(points[i].X) ?? LongestPanel), ShortestPanel, LongestPanel);
        }
        for (var i = 1; i <= Samples; i++)
            sizes[i] = Math.Min(sizes[i], sizes[i - 1] + Growth * points[i - 1].DistanceTo(points[i]));
        for (var i = Samples - 1; i >= 0; i--)
            sizes[i] = Math.Min(sizes[i], sizes[i + 1] + Growth * points[i].DistanceTo(points[i + 1]));
        return sizes;
    }

    private static double Curvature(MeridianPoint a, MeridianPoint b, MeridianPoint c) =>
        2 * Math.Abs((b.X - a.X) * (c.R - b.R) - (b.R - a.R) * (c.X - b.X)) / (a.DistanceTo(b) * b.DistanceTo(c) * a.DistanceTo(c));
}
