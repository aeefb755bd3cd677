using Npgsql;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Store;

namespace Provenance.Studies.Projections;

/// <summary>Stores what <see cref="StudyFold"/> makes of a run of decisions, with one COPY for each table.</summary>
/// <param name="fingerprint">After the last of those decisions.</param>
internal sealed class DecisionProjection(Guid study, StudyFold fold, string fingerprint) : IStreamProjection
{
    public async Task Project(NpgsqlConnection connection, IEnumerable<object> events, CancellationToken cancel)
    {
        var rows = new NewRows();
        foreach (var decision in events)
            fold.Apply((Decision)decision, rows);

        var definition = fold.Definition!;
        var key = (await connection.Query($"""
            update provenance.studies
            set problem = {definition.Problem.Type}, algorithm = {definition.Algorithm.Type}, seed = {definition.Seed},
                events = {fold.Events}, fingerprint = {fingerprint}, evaluations = {fold.Evaluations}, generations = {fold.Generations},
                feasible = {fold.Feasible}, failed = {fold.Failed}, front_size = {fold.FrontSize}
            where id = {study} returning key
            """, row => row.GetInt32(0), cancel)).Single();

        await Copy(connection, "variants", rows.Variants, (copy, row) => WriteVariant(copy.Row(13).Integer(key), row), cancel);
        await Copy(connection, "generations", rows.Generations,
            (copy, row) => copy.Row(5).Integer(key).Integer(row.Evaluations).Integer(row.Generation).Integer(row.Event).Integers(row.Survivors), cancel);
        await Copy(connection, "front", rows.Joined, (copy, row) =>
            copy.Row(5).Integer(key).Integer(row.Variant).Integer(rows.Displaced.Remove(row.Variant, out var by) ? by : null).Double(row.Costs[0]).Doubles(row.Costs), cancel);

        // Those that are left joined the front in an earlier batch.
        if (rows.Displaced.Count == 0)
            return;
        int[] left = [.. rows.Displaced.Keys], displacers = [.. rows.Displaced.Values];
        await connection.Execute($"""
            update provenance.front set displaced_by = ({displacers})[array_position({left}, variant)]
            where ctid = any(array(select ctid from {Sql.Lookup("front", $"study = {key} and variant", left, new SqlText("ctid"))}))
            """, cancel);
    }

    private static void WriteVariant(CopyRows copy, VariantRow row)
    {
        var evaluation = row.Evaluation;
        copy.Integer(row.Variant).Integer(row.Generation).Integer(evaluation.ReusedFrom).Double(evaluation.Violation)
            .Integers(row.Parents).Integers(row.Story).Doubles(row.Variables.Numbers).Doubles(evaluation.Objectives.Numbers);
        (evaluation.Constraints is { } constraints ? copy.Doubles(constraints.Numbers) : copy.Double(null))
            .Text(row.Operator).Text(evaluation.Failure).Jsonb(evaluation.Outputs is { } outputs ? CanonicalSerializer.Serialize(outputs) : null);
    }

    /// <summary>The columns are written in the order in which the migrations made them.</summary>
    private static async Task Copy<T>(NpgsqlConnection connection, string table, List<T> rows, Action<CopyRows, T> write, CancellationToken cancel)
    {
        using var copy = new CopyRows();
        rows.ForEach(row => write(copy, row));
        await copy.SendTo(connection, table, cancel);
    }
}
