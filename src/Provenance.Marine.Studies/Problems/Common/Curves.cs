using Provenance.Evolution.Problems;

namespace Provenance.Marine.Studies.Problems.Common;

internal static class Curves
{
    public static Curve Through(
        string name, IEnumerable<(double X, double Y)> points, CurveStyle style = CurveStyle.Line)
    {
        var all = points.ToList();
        return new Curve(name, all.ConvertAll(point => point.X), all.ConvertAll(point => point.Y), style);
    }
}
