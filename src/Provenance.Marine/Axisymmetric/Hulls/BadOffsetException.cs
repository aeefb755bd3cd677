namespace Provenance.Marine.Axisymmetric.Hulls;

/// <summary>Offsets or B-spline vertices that describe no hull.</summary>
public sealed class BadOffsetException(int index, string cause) : Exception(cause)
{
    /// <summary>The place of the offending point in the list, from 0.</summary>
    public int Index { get; } = index;
}
