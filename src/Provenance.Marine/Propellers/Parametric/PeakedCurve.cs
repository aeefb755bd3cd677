using Provenance.Numerics;

namespace Provenance.Marine.Propellers.Parametric;

/// <summary>
/// A radial distribution over its maximum, as two rational cubic Bézier segments that meet at the maximum (Foeth 2015,
/// eq. 1.1). In each, the two inner control points coincide at a corner, level with the maximum.
/// </summary>
/// <param name="HubReduction">One less the value at the hub.</param>
/// <param name="PeakRadius">r / R of the maximum.</param>
/// <param name="TipReduction">One less the value at the tip.</param>
/// <param name="InnerCorner">The inner corner's distance from the maximum, as a share of the way to the hub.</param>
/// <param name="OuterCorner">The same towards the tip; at 1 the curve ends vertically, as a round tip does.</param>
/// <param name="OuterWeight">The weight of the outer corner, which draws the curve towards it.</param>
public sealed record PeakedCurve(
    double HubReduction, double PeakRadius, double TipReduction, double InnerCorner, double OuterCorner, double OuterWeight)
{
    /// <summary>The corner at which a segment of unit weight is nearest to a parabola.</summary>
    public const double ParabolicCorner = 0.33;

    /// <summary>The weight at which a segment with a vertical end passes through the middle of a quarter ellipse.</summary>
    public const double EllipticWeight = 0.236;

    public static PeakedCurve Chord(double hubReduction, double peakRadius, double tipWeight = EllipticWeight) =>
        new(hubReduction, peakRadius, 1, ParabolicCorner, 1, tipWeight);

    public static PeakedCurve Pitch(double hubReduction, double peakRadius, double tipReduction) =>
        new(hubReduction, peakRadius, tipReduction, ParabolicCorner, ParabolicCorner, 1);

    public double At(double radius, double hubRadius) => radius < PeakRadius
        ? 1 - HubReduction * Drop((PeakRadius - radius) / (PeakRadius - hubRadius), InnerCorner, 1)
        : 1 - TipReduction * Drop((radius - PeakRadius) / (1 - PeakRadius), OuterCorner, OuterWeight);

    // The segment from (0, 0) by (corner, 0) to (1, 1). Its abscissa grows with t, so bisection finds t.
    private static double Drop(double distance, double corner, double weight)
    {
        if (distance >= 1)
            return 1;
        return Point(Bisection.Find(0, 1, halvings: 43, t => Point(t).Distance > distance)).Drop;

        (double Distance, double Drop) Point(double t)
        {
            var start = (1 - t) * (1 - t) * (1 - t);
            var middle = 3 * weight * t * (1 - t);
            var end = t * t * t;
            return ((middle * corner + end) / (start + middle + end), end / (start + middle + end));
        }
    }
}
