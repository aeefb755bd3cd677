using Provenance.Evolution.Problems;
using Provenance.Marine.BSeries;

namespace Provenance.Problems.BSeries;

internal static class BSeriesPictures
{
    public static Picture Blade(BSeriesPropeller propeller, OperatingPoint point)
    {
        var (outline, radius) = (BSeriesOutline.Of(propeller), point.Diameter / 2);
        return new Picture(
            $"Expanded outline of one of {propeller.Blades} blades", "Ahead of the generator line (m)", "Radius (m)",
            [
                new Curve("Blade", [.. outline.Select(corner => corner.Along * radius)], [.. outline.Select(corner => corner.Radius * radius)], CurveStyle.Area),
                new Curve("Generator line", [0, 0], [0, radius], CurveStyle.Dashed),
            ],
            ToScale: true);
    }

    public static Picture OpenWater(BSeriesPropeller propeller, OperatingPoint point)
    {
        var points = Enumerable.Range(0, 200).Select(i => propeller.At(0.01 * i, point.Reynolds)).TakeWhile(at => at.ThrustCoefficient >= 0).ToList();
        Curve Along(string name, Func<OpenWaterPoint, double> value) => new(name, points.ConvertAll(at => at.AdvanceRatio), [.. points.Select(value)]);

        var design = point.OpenWater;
        return new Picture(
            "Open-water chart", "Advance ratio J", "KT, 10 KQ, efficiency",
            [
                Along("KT", at => at.ThrustCoefficient),
                Along("10 KQ", at => 10 * at.TorqueCoefficient),
                Along("Efficiency", at => at.Efficiency),
                new Curve("Design point", [.. Enumerable.Repeat(design.AdvanceRatio, 3)], [design.ThrustCoefficient, 10 * design.TorqueCoefficient, design.Efficiency], CurveStyle.Points),
            ]);
    }
}
