using Provenance.Marine.Axisymmetric.Geometry;

namespace Provenance.Marine.Axisymmetric.Ducts;

/// <summary>
/// The vortex sheet of a duct in design mode. It vanishes at the leading edge, which is shock-free entry, and runs
/// into the tip's wake at the trailing edge. Between them it is elliptic, the load of a parabolic camber line.
/// </summary>
internal static class ShockFreeLoading
{
    /// <summary>The strength at each node of the camber line, such that the sheet holds <paramref name="circulation"/> in all.</summary>
    public static double[] Strengths(MeridianPoint[] camber, double circulation, double trailingEdgeStrength)
    {
        var along = Array.ConvertAll(camber, point => (point.X - camber[0].X) / (camber[^1].X - camber[0].X));
        var ellipse = Array.ConvertAll(along, fraction => Math.Sqrt(fraction * (1 - fraction)));
        var height = (circulation - trailingEdgeStrength * Circulation(camber, along)) / Circulation(camber, ellipse);
        return [.. along.Zip(ellipse, (ramp, arch) => trailingEdgeStrength * ramp + height * arch)];
    }

    public static double Circulation(MeridianPoint[] camber, double[] strengths)
    {
        var circulation = 0.0;
        for (var i = 1; i < camber.Length; i++)
            circulation += camber[i - 1].DistanceTo(camber[i]) * (strengths[i - 1] + strengths[i]) / 2;
        return circulation;
    }
}
