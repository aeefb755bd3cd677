using Provenance.Numerics;

namespace Provenance.Marine.Axisymmetric.LiftingLines;

/// <summary>
/// The division of a lifting line into segments. They are short at the root, whose swirl the wake carries in to the
/// axis and magnifies.
/// </summary>
/// <param name="CrowdsTip">For a free tip, where the circulation falls as a square root.</param>
internal readonly record struct BladeSpacing(int Segments, bool CrowdsTip)
{
    /// <summary>The fraction of the span at a node's number; half-numbers give the control points.</summary>
    public double Fraction(double node)
    {
        var even = node / Segments;
        var rootCrowded = even * (1 - 0.7 * (1 - even) * (1 - even));
        return CrowdsTip ? Portable.Sin(Math.PI / 2 * rootCrowded) : rootCrowded;
    }

    /// <summary>How far along a segment its control point lies.</summary>
    public double Control(int segment) =>
        (Fraction(segment + 0.5) - Fraction(segment)) / (Fraction(segment + 1) - Fraction(segment));
}
