using System.Runtime.InteropServices;
using Npgsql;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Projections;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Queries.Boundaries;

/// <summary>The boundary's rows up to a point, with the evaluations that came after the last whole block.</summary>
/// <param name="endOfBlocks">The ordinal at which that block ended.</param>
internal sealed class StoredBoundary(Database database, Study study, int endOfBlocks, List<VariantRow> latest)
{
    public static async Task<StoredBoundary> At(Database database, Study study, int at, CancellationToken cancel)
    {
        var end = DecisionTables.EndOfBlocks(at);
        return new StoredBoundary(database, study, end, await database.Evaluations(study, end + 1, at, cancel));
    }

    /// <summary>Every feasible design, in two of the objectives.</summary>
    public async Task<List<Dots>> Scatter(int x, int y, CancellationToken cancel)
    {
        FormattableString Part(int place) => $"substring(designs from 8 * feasible * {place} + 1 for 8 * feasible)";
        var scatter = await database.Query($"""
            select {Part(0)} as variants, {Part(x + 1)} as x, {Part(y + 1)} as y from provenance.boundary
            where study = {study.Key} and evaluations <= {endOfBlocks} order by evaluations
            """, row => new Dots(Doubles(row, "variants"), Doubles(row, "x"), Doubles(row, "y")), cancel);
        if (scatter.Count * DecisionTables.BlockLength != endOfBlocks)
            throw study.MissingRows(DecisionTables.Boundary);

        var feasible = latest.FindAll(row => row.Counts && row.Evaluation.Feasible);
        double[] Objective(int axis) => [.. feasible.Select(row => row.Evaluation.Objectives[axis])];
        return [.. scatter, new Dots([.. feasible.Select(row => (double)row.Variant)], Objective(x), Objective(y))];
    }

    public async Task<List<ConstraintBoundary>> Constraints(CancellationToken cancel)
    {
        var constraints = study.Shape.Constraints;
        var sides = new ConstraintSides(constraints);
        if (endOfBlocks > 0)
        {
            var found = await database.Query(
                $"select violators, closest from provenance.boundary where study = {study.Key} and evaluations = {endOfBlocks}",
                row => (row.Value<int[]>("violators"), row.Value<int[]>("closest")), cancel);
            if (found is not [var (violators, closest)])
                throw study.MissingRows(DecisionTables.Boundary);

            (await database.Variants(study, closest, cancel)).ForEach(sides.Add);
            violators.CopyTo(sides.Violators, 0);
        }
        latest.ForEach(sides.Add);

        List<VariantView> Side(int position, bool holds) => sides.Closest(position, holds).ConvertAll(study.ViewOf);
        return
        [
            .. constraints.Select((constraint, i) => new ConstraintBoundary(
                constraint.Name, constraint.Min, constraint.Max, sides.Violators[i], Side(i, holds: true), Side(i, holds: false))),
        ];
    }

    private static double[] Doubles(NpgsqlDataReader row, string column)
    {
        using var bytes = row.GetStream(row.GetOrdinal(column));
        var numbers = new double[bytes.Length / sizeof(double)];
        bytes.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
        return numbers;
    }
}
