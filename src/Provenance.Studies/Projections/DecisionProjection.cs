using Npgsql;
using NpgsqlTypes;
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

        Copy(connection, key, "variants", rows.Variants, WriteVariant);
        Copy(connection, key, "generations", rows.Generations, (copy, row) => Write(copy, row.Evaluations, row.Generation, row.Event, row.Survivors));
        Copy(connection, key, "front", rows.Joined, (copy, row) =>
            Write(copy, row.Variant, rows.Displaced.Remove(row.Variant, out var by) ? by : null, row.Costs[0], row.Costs));

        if (rows.Displaced.Count == 0)
            return;
        int[] left = [.. rows.Displaced.Keys], displacers = [.. rows.Displaced.Values];
        await connection.Execute(
            $"update provenance.front set displaced_by = ({displacers})[array_position({left}, variant)] where study = {key} and variant = any({left})", cancel);
    }

    private static void WriteVariant(NpgsqlBinaryImporter copy, VariantRow row)
    {
        var evaluation = row.Evaluation;
        Write(
            copy, row.Variant, row.Generation, evaluation.ReusedFrom, evaluation.Violation, row.Parents.ToArray(), row.Story, row.Variables.Numbers.ToArray(),
            evaluation.Objectives.Numbers.ToArray(), evaluation.Constraints?.Numbers.ToArray(), row.Operator, evaluation.Failure);
        copy.Write(evaluation.Outputs is { } outputs ? CanonicalSerializer.Serialize(outputs) : null, NpgsqlDbType.Jsonb);
    }

    /// <summary>The columns are written in the order in which the migrations made them.</summary>
    private static void Copy<T>(NpgsqlConnection connection, int study, string table, List<T> rows, Action<NpgsqlBinaryImporter, T> write)
    {
        if (rows.Count == 0)
            return;

        using var copy = connection.BeginBinaryImport($"copy provenance.{table} from stdin (format binary)");
        foreach (var row in rows)
        {
            copy.StartRow();
            copy.Write(study);
            write(copy, row);
        }
        copy.Complete();
    }

    private static void Write(NpgsqlBinaryImporter copy, params ReadOnlySpan<object?> columns)
    {
        foreach (var value in columns)
        {
            if (value is null)
                copy.WriteNull();
            else
                copy.Write(value);
        }
    }
}
