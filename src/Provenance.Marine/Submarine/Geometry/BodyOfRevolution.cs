using Provenance.Numerics;

namespace Provenance.Marine.Submarine.Geometry;

/// <summary>A point of a profile, in metres. <paramref name="X"/> runs forward from the tail.</summary>
public readonly record struct ProfilePoint(double X, double Radius);

/// <summary>Integrals along a stretch of hull, with S the section's area and x measured from a chosen origin.</summary>
/// <param name="Volume">∫ S dx.</param>
/// <param name="FirstMoment">∫ S x dx.</param>
/// <param name="SecondMoment">∫ S x² dx.</param>
/// <param name="PolarMoment">∫ S r²/2 dx.</param>
/// <param name="PlanArea">∫ 2r dx.</param>
internal readonly record struct SectionIntegrals(
    double Volume, double FirstMoment, double SecondMoment, double PolarMoment, double PlanArea);

/// <summary>A closed body whose profile is straight between its points.</summary>
public sealed class BodyOfRevolution
{
    private readonly ProfilePoint[] points;

    /// <param name="points">From the tail, at x = 0, to the nose.</param>
    internal BodyOfRevolution(ProfilePoint[] points)
    {
        this.points = points;
        Length = points[^1].X;
        Diameter = 2 * points.Max(point => point.Radius);
        var whole = Integrate(0, Length, origin: 0);
        Volume = whole.Volume;
        PlanArea = whole.PlanArea;
        CentreOfBuoyancy = whole.FirstMoment / whole.Volume;
        for (var i = 1; i < points.Length; i++)
        {
            var aft = points[i - 1];
            var fore = points[i];
            WettedArea += Math.PI * (aft.Radius + fore.Radius) * Portable.Hypot(fore.X - aft.X, fore.Radius - aft.Radius);
        }
    }

    public IReadOnlyList<ProfilePoint> Profile => points;

    public double Length { get; }

    public double Diameter { get; }

    public double Volume { get; }

    public double WettedArea { get; }

    public double PlanArea { get; }

    /// <summary>Forward of the tail.</summary>
    public double CentreOfBuoyancy { get; }

    public double RadiusAt(double x)
    {
        var segment = SegmentAt(x);
        return Interpolate(points[segment - 1], points[segment], Math.Clamp(x, 0, Length));
    }

    /// <summary>The aftmost station whose radius reaches the given one.</summary>
    internal double AftmostStationWith(double radius)
    {
        var index = Math.Max(1, Array.FindIndex(points, point => point.Radius >= radius));
        var aft = points[index - 1];
        var fore = points[index];
        return aft.X + (fore.X - aft.X) * (radius - aft.Radius) / (fore.Radius - aft.Radius);
    }

    internal SectionIntegrals Integrate(double from, double to, double origin)
    {
        // Two Gauss points a segment are exact for the volume and its first moment.
        double volume = 0, first = 0, second = 0, polar = 0, plan = 0;
        for (var i = SegmentAt(from); i < points.Length && points[i - 1].X < to; i++)
        {
            var start = Math.Max(from, points[i - 1].X);
            var end = Math.Min(to, points[i].X);
            for (var side = -1; side <= 1; side += 2)
            {
                var x = start + (end - start) * (0.5 + side * TwoPointGauss.Offset);
                var radius = Interpolate(points[i - 1], points[i], x);
                var slice = Math.PI * radius * radius * (end - start) / 2;
                volume += slice;
                first += slice * (x - origin);
                second += slice * (x - origin) * (x - origin);
                polar += slice * radius * radius / 2;
                plan += radius * (end - start);
            }
        }
        return new(volume, first, second, polar, plan);
    }

    private static double Interpolate(ProfilePoint aft, ProfilePoint fore, double x) =>
        fore.X > aft.X ? aft.Radius + (fore.Radius - aft.Radius) * (x - aft.X) / (fore.X - aft.X) : fore.Radius;

    /// <summary>The index of the point that ends the segment holding x.</summary>
    private int SegmentAt(double x)
    {
        var low = 1;
        var high = points.Length - 1;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = points[middle].X > x ? (low, middle) : (middle + 1, high);
        }
        return low;
    }
}
