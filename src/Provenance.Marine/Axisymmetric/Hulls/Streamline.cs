using Provenance.Marine.Axisymmetric.Geometry;

namespace Provenance.Marine.Axisymmetric.Hulls;

internal static class Streamline
{
    private const int Halvings = 24;

    /// <summary>Where the stream function outside the hull has a positive value, at each of the stations.</summary>
    public static MeridianPoint[] Trace(Func<MeridianPoint, double> streamFunction, double value, HullProfile hull, double[] stations) =>
        Array.ConvertAll(stations, x =>
        {
            var inner = hull.RadiusAt(x);
            var outer = inner + hull.MaxRadius + 2 * Math.Sqrt(2 * value);
            for (var i = 0; i < Halvings; i++)
            {
                var middle = (inner + outer) / 2;
                (inner, outer) = streamFunction(new MeridianPoint(x, middle)) < value ? (middle, outer) : (inner, middle);
            }
            return new MeridianPoint(x, (inner + outer) / 2);
        });
}
