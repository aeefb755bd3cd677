using Provenance.Evolution.Problems;
using Provenance.Marine.Axisymmetric.BoundaryLayers;
using Provenance.Marine.Axisymmetric.Geometry;
using Provenance.Marine.Axisymmetric.Hulls;
using Provenance.Marine.Axisymmetric.Propulsion;
using Provenance.Marine.Studies.Problems.Common;

namespace Provenance.Marine.Studies.Problems.FullStern;

/// <summary>Drawings and charts of the flow about a hull and its propulsor.</summary>
internal static class FlowPictures
{
    private const string AlongHull = "x / L";

    public static IReadOnlyList<Picture> Of(PropulsorSolution solution)
    {
        var vehicle = solution.Vehicle;
        var stations = solution.Layer.Stations;
        var ahead = Math.Min(vehicle.Duct?.LeadingEdge ?? 1, vehicle.Stages[0].X - 2.5 * vehicle.Hull.MaxRadius);
        var start = Math.Max(ahead - vehicle.TipRadius, 0);
        var end = Math.Max(vehicle.Duct?.TrailingEdge ?? 0, vehicle.Stages[^1].X) + 2.5 * vehicle.TipRadius;
        var wall = stations.Select(station => station.Wall).ToArray();
        MeridianPoint[] stern =
            [new(start, vehicle.Hull.RadiusAt(start)), .. wall.Where(point => point.X > start && point.X <= end)];
        IEnumerable<Curve> propulsor =
        [
            .. solution.Camber.Count > 0 ? Mirrored("Duct", solution.Camber) : [],
            .. solution.Stages.SelectMany(stage =>
                Mirrored(
                    stage.AdvanceCoefficient is null ? "Stator" : "Rotor",
                    [new(stage.X, stage.HubRadius), new(stage.X, stage.TipRadius)])),
        ];
        var streamlines = solution.Streamlines(start).Reverse().Where((_, i) => i % 2 == 0);
        return
        [
            Drawing("Stern and propulsor", [
                Outline(stern),
                .. streamlines.SelectMany(line =>
                    Mirrored("Streamline", [.. line.Where(point => point.X <= end)], CurveStyle.Dashed)),
                .. propulsor,
                .. Separation(vehicle.Hull, solution.SeparatedLength > 0 ? solution.Layer.Separation : null)]),
            Drawing("The whole vehicle", [Outline(wall), .. propulsor]),
            .. Charts(solution.Layer, solution.Pressures),
        ];
    }

    private static Picture[] Charts(BoundaryLayer layer, IReadOnlyList<double> pressures)
    {
        double[] Along(Func<LayerStation, double> quantity) => [.. layer.Stations.Select(quantity)];
        var x = Along(station => station.Wall.X);
        return
        [
            new("Pressure on the hull", AlongHull, "Cp", [new Curve("Cp", x, pressures)]),
            new(
                "Shear on the hull",
                AlongHull,
                "1000 Cf",
                [new Curve("Cf", x, Along(station => 1000 * station.Friction))]),
            new("Shape factor", AlongHull, "H",
            [
                new Curve("H", x, Along(station => station.ShapeFactor)),
                new Curve(
                    "Turbulent separation",
                    [0, 1],
                    [BoundaryLayer.SeparationShape, BoundaryLayer.SeparationShape],
                    CurveStyle.Dashed),
            ]),
        ];
    }

    private static Picture Drawing(string title, IReadOnlyList<Curve> curves) =>
        new(title, AlongHull, "r / L", curves, ToScale: true);

    private static Curve Outline(MeridianPoint[] upper) =>
        Through("Hull", [.. upper, .. Enumerable.Reverse(upper).Select(Below)], CurveStyle.Area);

    private static Curve[] Separation(HullProfile hull, double? at) =>
        at is { } x ? Mirrored("Separation", [new(x, hull.RadiusAt(x))], CurveStyle.Points) : [];

    private static Curve[] Mirrored(
        string name, IReadOnlyList<MeridianPoint> upper, CurveStyle style = CurveStyle.Line) =>
        [Through(name, upper, style), Through(name, [.. upper.Select(Below)], style)];

    private static MeridianPoint Below(MeridianPoint point) => point with { R = 0 - point.R };

    private static Curve Through(string name, IReadOnlyList<MeridianPoint> points, CurveStyle style) =>
        Curves.Through(name, points.Select(point => (point.X, point.R)), style);
}
