using Provenance.Marine.Axisymmetric.Geometry;
using Provenance.Marine.Axisymmetric.Hulls;

namespace Provenance.Marine.FullStern;

/// <summary>
/// Hulls with one bow and sterns of any fullness, after Thomas (1998, §4.3.1): fullness moves the stern's B-spline
/// vertices aft and leaves their radii alone. He prints no vertices; these are chosen to span his volumes.
/// </summary>
public static class SternFamily
{
    public const double Radius = 0.05;
    public const double LeastFullness = 0.5;
    public const double GreatestFullness = 1;

    // Where the taper meets the hub, and how far ahead of that the gentlest and the fullest stern begin.
    private const double Hub = 0.955;
    private const double LongestRun = 0.46;
    private const double ShortestRun = 0.05;

    public static HullProfile Hull(double fullness)
    {
        var run = LongestRun + (ShortestRun - LongestRun) * (fullness - LeastFullness) / (GreatestFullness - LeastFullness);
        return HullProfile.FromVertices(
        [
            new(0, 0), new(0, 0.5 * Radius), new(0.035, Radius), new(0.12, Radius), new(0.18, Radius),
            Stern(1.5, 1), Stern(1.2, 1), Stern(0.8, 1), Stern(0.45, 0.65), Stern(0.15, 0.27),
            new(0.98, 0.16 * Radius), new(1, 0.08 * Radius), new(1, 0),
        ]);

        MeridianPoint Stern(double ahead, double radius) => new(Hub - ahead * run, radius * Radius);
    }
}
