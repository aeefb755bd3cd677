using Npgsql;
using Provenance.Evolution.Canonical;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Store.Projections;

/// <summary>Stores what <see cref="StudyFold"/> made of a batch of decisions, with one COPY for each table.</summary>
internal sealed class DecisionProjection(Guid study, NewRows rows, StudyTotals totals) : IStreamProjection
{
    private const string VariantColumns =
        "study, variant, generation, birth, reused_from, violation, parents, story, objectives, constraints, operator, failure, outputs";

    /// <summary>Deletes all that was projected from a study's decisions, but for its own row.</summary>
    public static async Task Delete(NpgsqlConnection connection, Guid study, CancellationToken cancel)
    {
        foreach (var table in new SqlText[] { new("variants"), new("generations"), new("front") })
            await connection.Execute($"delete from provenance.{table} where study = (select key from provenance.studies where id = {study})", cancel);
    }

    public async Task Project(NpgsqlConnection connection, CancellationToken cancel)
    {
        var (definition, (evaluations, events, fingerprint)) = (totals.Definition, totals.Checkpoint);
        var key = (await connection.Query($"""
            update provenance.studies
            set problem = {definition.Problem.Type}, algorithm = {definition.Algorithm.Type}, seed = {definition.Seed},
                events = {events}, fingerprint = {fingerprint}, evaluations = {evaluations}, generations = {totals.Generations},
                feasible = {totals.Feasible}, failed = {totals.Failed}, front_size = {totals.FrontSize}
            where id = {study} returning key
            """, row => row.GetInt32(0), cancel)).Single();

        async Task Copy<T>(string table, string columns, List<T> added, Action<CopyRows, T> write)
        {
            var fields = (short)columns.Split(',').Length;
            using var copy = new CopyRows();
            added.ForEach(row => write(copy.Row(fields).Integer(key), row));
            await copy.SendTo(connection, $"{table} ({columns})", cancel);
        }

        await Copy("variants", VariantColumns, rows.Variants, WriteVariant);
        await Copy("generations", "study, evaluations, generation, event, survivors", rows.Generations, WriteGeneration);
        await Copy("front", "study, variant, displaced_by, first_cost, costs", rows.Joined, WriteMember);
        await DisplaceEarlierMembers(connection, key, cancel);
    }

    private static void WriteVariant(CopyRows copy, VariantRow row)
    {
        var evaluation = row.Evaluation;
        copy.Integer(row.Variant).Integer(row.Generation).Integer(row.Birth).Integer(evaluation.ReusedFrom).Double(evaluation.Violation)
            .Integers(row.Parents).Integers(row.Story).Doubles(evaluation.Objectives.Numbers);
        (evaluation.Constraints is { } constraints ? copy.Doubles(constraints.Numbers) : copy.Double(null))
            .Text(row.Operator).Text(evaluation.Failure).Jsonb(evaluation.Outputs is { } outputs ? CanonicalSerializer.Serialize(outputs) : null);
    }

    private static void WriteGeneration(CopyRows copy, GenerationRow row) =>
        copy.Integer(row.Evaluations).Integer(row.Generation).Integer(row.Event).Integers(row.Survivors);

    private void WriteMember(CopyRows copy, FrontRow row) =>
        copy.Integer(row.Variant).Integer(rows.Displaced.TryGetValue(row.Variant, out var by) ? by : null).Double(row.Costs[0]).Doubles(row.Costs);

    private async Task DisplaceEarlierMembers(NpgsqlConnection connection, int key, CancellationToken cancel)
    {
        var first = totals.Checkpoint.Evaluations - rows.Variants.Count + 1;
        int[] left = [.. rows.Displaced.Keys.Where(variant => variant < first).Order()];
        if (left.Length == 0)
            return;
        var displacers = Array.ConvertAll(left, variant => rows.Displaced[variant]);

        // width_bucket is a binary search of the sorted list.
        await connection.Execute($"""
            update provenance.front set displaced_by = ({displacers})[width_bucket(variant, {left})]
            where ctid = any(array(select ctid from {Sql.Lookup("front", $"study = {key} and variant", left, new SqlText("ctid"))}))
            """, cancel);
    }
}
