using Provenance.Evolution.Problems;
using Provenance.Marine.BSeries;
using Provenance.Marine.Studies.Problems.Common;

namespace Provenance.Marine.Studies.Problems.BSeries;

internal static class BSeriesPictures
{
    public static Picture Blade(BSeriesPropeller propeller, BSeriesOperation point)
    {
        var outline = BSeriesOutline.Of(propeller);
        var radius = point.Diameter / 2;
        return new Picture(
            $"Expanded outline of one of {propeller.Blades} blades", "Ahead of the generator line (m)", "Radius (m)",
            [
                Curves.Through(
                    "Blade",
                    outline.Select(corner => (corner.Along * radius, corner.Radius * radius)),
                    CurveStyle.Area),
                new Curve("Generator line", [0, 0], [0, radius], CurveStyle.Dashed),
            ],
            ToScale: true);
    }

    public static Picture OpenWater(BSeriesPropeller propeller, BSeriesOperation point)
    {
        var points = Enumerable.Range(0, 200)
            .Select(i => propeller.At(0.01 * i, point.Reynolds))
            .TakeWhile(at => at.ThrustCoefficient >= 0)
            .ToList();
        Curve Along(string name, Func<OpenWaterPoint, double> value) =>
            Curves.Through(name, points.Select(at => (at.AdvanceRatio, value(at))));

        var design = point.OpenWater;
        double[] atDesign = [design.ThrustCoefficient, 10 * design.TorqueCoefficient, design.Efficiency];
        return new Picture(
            "Open-water chart", "Advance ratio J", "KT, 10 KQ, efficiency",
            [
                Along("KT", at => at.ThrustCoefficient),
                Along("10 KQ", at => 10 * at.TorqueCoefficient),
                Along("Efficiency", at => at.Efficiency),
                Curves.Through(
                    "Design point", atDesign.Select(value => (design.AdvanceRatio, value)), CurveStyle.Points),
            ]);
    }
}
