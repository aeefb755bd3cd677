using static Provenance.Numerics.Portable;

namespace Provenance.Marine.Axisymmetric.LiftingLines;

/// <summary>Wrench's (1957) closed forms for what a set of helical vortices induces on a lifting line.</summary>
internal static class Wrench
{
    /// <summary>
    /// By how much the swirl on a blade exceeds its mean round the circle, in units of ZΓ / (4πr), the mean outside
    /// the helices. The axial velocity exceeds its own mean by <paramref name="twist"/> × r times as much.
    /// </summary>
    /// <param name="twist">The angle that a helix turns through per unit of length along the axis.</param>
    public static double ExcessSwirl(int blades, double twist, double radius, double helixRadius)
    {
        var ySquared = twist * twist * radius * radius;
        var y0Squared = twist * twist * helixRadius * helixRadius;
        var root = Math.Sqrt(1 + ySquared);
        var root0 = Math.Sqrt(1 + y0Squared);
        var logU = blades * (Log(radius * (1 + root0) / (helixRadius * (1 + root))) + root - root0);
        var decay = Exp(-Math.Abs(logU));
        var leading = decay / (1 - decay);
        var correction = -Log(1 - decay) / (24 * blades)
            * ((9 * y0Squared + 2) / (root0 * root0 * root0) + (3 * ySquared - 2) / (root * root * root));
        return Math.Sqrt(root0 / root) * ((radius > helixRadius ? leading : -leading) - correction);
    }
}
