using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Queries.Boundaries;

internal sealed class GetFeasibilityBoundaryHandler(Database database) : IRequestHandler<GetFeasibilityBoundary, FeasibilityBoundary>
{
    private const int ZonesWithoutSpecies = 4;

    public async Task<FeasibilityBoundary> Handle(GetFeasibilityBoundary request, CancellationToken cancel)
    {
        var study = await database.FindStudy(request.Study, cancel);
        study = study.At(request.At);
        var at = study.Point;
        var names = study.Appraiser.Objectives.Names;
        var y = Axis("y", request.Y, names);
        var x = Axis("x", request.X, names) ?? (y == 0 && names.Count > 1 ? 1 : 0);
        y ??= names.Count == 1 ? null : x == 0 ? 1 : 0;
        if (x == y)
            throw new InvalidSettingsException("y", "An outline needs two different objectives.");

        var boundary = await StoredBoundary.At(database, study, at, cancel);
        var outline = y is null ? [] : await Outline(study, await boundary.Outline(x, y.Value, request.Strips, cancel), x, y.Value, cancel);
        var constraints = await boundary.Constraints(cancel);
        var zones = Zones(study, outline.FindAll(point => point.Side == OutlineSide.Best));
        return new FeasibilityBoundary(at, names[x], y is null ? null : names[y.Value], outline, zones, constraints);
    }

    private static int? Axis(string field, string? typed, IReadOnlyList<string> names) => typed is null ? null
        : Suggestion.Match(typed, names) is { } name ? names.ToList().IndexOf(name)
        : throw new InvalidSettingsException(field, $"{Suggestion.Quote(typed)} is not an objective of the study. {Suggestion.For(typed, names)}");

    private async Task<List<OutlinePoint>> Outline(Study study, ScatterOutline outline, int x, int y, CancellationToken cancel)
    {
        var corners = outline.Corners();
        var views = await database.Views(study, corners.Select(corner => corner.Variant), cancel);
        return [.. corners.Zip(views, (corner, view) => new OutlinePoint(view.Objectives[x], view.Objectives[y], corner.Side, corner.Dominated, view))];
    }

    private static List<BoundaryZone> Zones(Study study, List<OutlinePoint> side)
    {
        var runs = new List<List<OutlinePoint>>();
        object ZoneOf(OutlinePoint point) => point.Design.Species ?? (object)ScatterOutline.StripOf(point.X, side[0].X, side[^1].X, ZonesWithoutSpecies);
        foreach (var point in side)
        {
            if (runs is [] || !ZoneOf(runs[^1][0]).Equals(ZoneOf(point)))
                runs.Add([]);
            runs[^1].Add(point);
        }
        return runs.ConvertAll(run =>
        {
            var designs = run.ConvertAll(point => point.Design.Variables);
            return new BoundaryZone(
                run[0].X, run[^1].X, run[0].Design.Species, run.ConvertAll(point => point.Design.Variant),
                Typical.Variables(study.Space, designs), Typical.Variables(study.Space, designs, 0.25), Typical.Variables(study.Space, designs, 0.75));
        });
    }
}
