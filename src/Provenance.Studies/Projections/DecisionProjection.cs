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
        Copy(connection, key, "generations", rows.Generations, WriteGeneration);
        Copy(connection, key, "front", rows.Joined, (copy, row) => WriteFront(copy, rows.Displaced.Remove(row.Variant, out var by) ? row with { DisplacedBy = by } : row));

        if (rows.Displaced.Count == 0)
            return;
        int[] left = [.. rows.Displaced.Keys], displacers = [.. rows.Displaced.Values];
        await connection.Execute(
            $"update provenance.front set displaced_by = ({displacers})[array_position({left}, variant)] where study = {key} and variant = any({left})", cancel);
    }

    private static void WriteVariant(NpgsqlBinaryImporter copy, VariantRow row)
    {
        var evaluation = row.Evaluation;
        copy.Write(row.Variant);
        copy.Write(row.Generation);
        copy.Write(evaluation.ReusedFrom, NpgsqlDbType.Integer);
        copy.Write(evaluation.Violation, NpgsqlDbType.Double);
        copy.Write(row.Parents.ToArray());
        copy.Write(row.Story);
        copy.Write(row.Variables.Numbers.ToArray());
        copy.Write(evaluation.Objectives.Numbers.ToArray());
        copy.Write(evaluation.Constraints?.Numbers.ToArray());
        copy.Write(row.Operator);
        copy.Write(evaluation.Failure);
        copy.Write(evaluation.Outputs is { } outputs ? CanonicalSerializer.Serialize(outputs) : null, NpgsqlDbType.Jsonb);
    }

    private static void WriteGeneration(NpgsqlBinaryImporter copy, GenerationRow row)
    {
        copy.Write(row.Evaluations);
        copy.Write(row.Generation);
        copy.Write(row.Event);
        copy.Write(row.Survivors);
    }

    private static void WriteFront(NpgsqlBinaryImporter copy, FrontRow row)
    {
        copy.Write(row.Variant);
        copy.Write(row.DisplacedBy, NpgsqlDbType.Integer);
        copy.Write(row.Costs[0]);
        copy.Write(row.Costs);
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
}
