using Provenance.Numerics;

namespace Provenance.Marine.Cavitation;

/// <summary>Vesting's (2015, paper V) ratings of a cavity's shape for the risk of erosion, scaled from 0, harmless, to 1.</summary>
internal static class HarmFactors
{
    /// <summary>A centroid far aft, at the root or at the tip does harm (his figure 5.6).</summary>
    /// <param name="chordwise">From 0 at the nose to 1 at the tail.</param>
    /// <param name="spanwise">From 0 at the hub to 1 at the tip.</param>
    public static double Centroid(double chordwise, double spanwise) =>
        (2 + Portable.Tanh(2 * Math.PI * (chordwise - 0.5)) + Portable.Cos(2 * Math.PI * spanwise)) / 4;

    /// <summary>A convex closure line focuses the re-entrant jet. This is one less its rms distance from a parabola of the same span and height.</summary>
    /// <param name="line">For each strip with a cavity, hub first, how far from the nose it closes.</param>
    public static double Closure(IReadOnlyList<(double Radius, double Width, double End)> line)
    {
        if (line.Count < 3)
            return 0;
        var inner = line[0].Radius - line[0].Width / 2;
        var outer = line[^1].Radius + line[^1].Width / 2;
        var longest = line.Max(point => point.End);
        return 1 - Math.Sqrt(line.Sum(point =>
        {
            var across = (point.Radius - inner) / (outer - inner);
            var miss = point.End / longest - 4 * across * (1 - across);
            return miss * miss * point.Width;
        }) / line.Sum(point => point.Width));
    }
}
