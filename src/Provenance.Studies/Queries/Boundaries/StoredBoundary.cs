using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Projections;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Queries.Boundaries;

/// <summary>The boundary's rows up to a point, with the evaluations that came after the last whole block.</summary>
/// <param name="last">The row of that block, without its designs. Null before the first.</param>
internal sealed class StoredBoundary(Database database, Study study, BoundaryRow? last, List<VariantRow> latest)
{
    public static async Task<StoredBoundary> At(Database database, Study study, int at, CancellationToken cancel)
    {
        // The blocks hold results as they came, so once one has been withdrawn or replaced the variants are read instead.
        if (await database.Retired(study, cancel) is not [])
            return new StoredBoundary(database, study, null, await database.AllVariants(study, at, cancel).Where(row => row.Counts).ToListAsync(cancel));

        var end = DecisionTables.EndOfBlocks(at);
        var rows = await database.Query(
            $"select feasible, lowest, highest, violators, closest from provenance.boundary where study = {study.Key} and evaluations = {end}",
            row => new BoundaryRow(
                end, row.Value<int>("feasible"), Designs: [], row.Value<double[]>("lowest"), row.Value<double[]>("highest"),
                row.Value<int[]>("violators"), row.Value<int[]>("closest")),
            cancel);
        if (end > 0 && rows.Count == 0)
            throw study.MissingRows(DecisionTables.Boundary);

        return new StoredBoundary(database, study, rows.SingleOrDefault(), await database.Evaluations(study, end + 1, at, cancel));
    }

    /// <summary>Of every feasible design, in two of the objectives.</summary>
    public async Task<ScatterOutline> Outline(int x, int y, int strips, CancellationToken cancel)
    {
        var feasible = latest.Where(row => row.Counts && row.Evaluation.Feasible).Select(row => row.Evaluation).ToList();
        var left = feasible.Select(design => design.Objectives[x]).Append(last?.Lowest[x] ?? double.PositiveInfinity).Min();
        var right = feasible.Select(design => design.Objectives[x]).Append(last?.Highest[x] ?? double.NegativeInfinity).Max();
        var outline = new ScatterOutline(study.Shape.Objectives[x], study.Shape.Objectives[y], left, right, strips);

        await AddBlocks(outline, x, y, cancel);
        foreach (var design in feasible)
            outline.Add(design.Variant, design.Objectives[x], design.Objectives[y]);
        return outline;
    }

    public async Task<List<ConstraintBoundary>> Constraints(CancellationToken cancel)
    {
        var constraints = study.Shape.Constraints;
        var sides = new ConstraintSides(constraints);
        if (last is not null)
        {
            var closest = await database.Variants(study, last.Closest, cancel);
            closest.ForEach(sides.Add);
            last.Violators.CopyTo(sides.Violators, 0);
        }
        latest.ForEach(sides.Add);

        List<VariantView> Side(int position, bool holds) => sides.Closest(position, holds).ConvertAll(study.ViewOf);
        return
        [
            .. constraints.Select((constraint, i) => new ConstraintBoundary(
                constraint.Name, constraint.Min, constraint.Max, sides.Violators[i], Side(i, holds: true), Side(i, holds: false))),
        ];
    }

    private async Task AddBlocks(ScatterOutline outline, int x, int y, CancellationToken cancel)
    {
        var end = last?.Evaluations ?? 0;
        var blocks = 0;
        await using var connection = await database.Open(cancel);
        await foreach (var row in connection.Rows(
            $"select feasible, designs from provenance.boundary where study = {study.Key} and evaluations <= {end} order by evaluations", cancel))
        {
            var count = row.Value<int>("feasible");
            var designs = row.Numbers<double>("designs");
            for (var i = 0; i < count; i++)
                outline.Add((int)designs[i], designs[(1 + x) * count + i], designs[(1 + y) * count + i]);
            blocks++;
        }

        if (blocks * DecisionTables.BlockLength != end)
            throw study.MissingRows(DecisionTables.Boundary);
    }
}
