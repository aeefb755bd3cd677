namespace Provenance.Marine.Axisymmetric.Geometry;

/// <summary>A point of the meridian half-plane: X runs aft along the axis, R outward from it.</summary>
public readonly record struct MeridianPoint(double X, double R)
{
    internal double DistanceTo(MeridianPoint other) =>
        Math.Sqrt((other.X - X) * (other.X - X) + (other.R - R) * (other.R - R));

    internal MeridianPoint Toward(MeridianPoint other, double fraction) =>
        new(X + fraction * (other.X - X), R + fraction * (other.R - R));
}
