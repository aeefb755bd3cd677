using System.Text.Json;
using Npgsql;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Events;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Store.Reading;

internal static class VariantReader
{
    private const int Stretch = 5000;

    private static readonly SqlText Columns = new(string.Join(", ", DecisionTables.Variants.Columns));

    /// <summary>The condition for the evaluations that are in force after a number of them.</summary>
    public static FormattableString IsInForceAt(int at) => $"ordinal <= {at} and (left_at is null or left_at > {at})";

    /// <summary>In the order of <paramref name="numbers"/>.</summary>
    public static async Task<List<VariantRow>> Variants(this Database database, Study study, IEnumerable<int> numbers, CancellationToken cancel)
    {
        int[] wanted = [.. numbers];
        var rows = Sql.Lookup("variants", $"study = {study.Key} and left_at is null and variant", [.. wanted.Distinct()], Columns);
        var found = (await database.Select(study, rows, cancel)).ToDictionary(row => row.Variant);
        return [.. wanted.Select(number => found.GetValueOrDefault(number) ?? throw study.MissingRows(DecisionTables.Variants))];
    }

    /// <inheritdoc cref="Variants"/>
    public static async Task<List<VariantView>> Views(this Database database, Study study, IEnumerable<int> numbers, CancellationToken cancel) =>
        (await database.Variants(study, numbers, cancel)).ConvertAll(study.ViewOf);

    public static async Task<VariantRow> Variant(this Database database, Study study, int number, CancellationToken cancel) =>
        (await database.Variants(study, [study.Require(number)], cancel))[0];

    /// <summary>The evaluations from one ordinal to another.</summary>
    public static async Task<List<VariantRow>> Evaluations(this Database database, Study study, int first, int last, CancellationToken cancel)
    {
        var rows = await database.VariantsWhere(study, $"ordinal between {first} and {last} order by ordinal", cancel);
        return rows.Count == last - first + 1 ? rows : throw study.MissingRows(DecisionTables.Variants);
    }

    /// <summary>Every evaluation up to an ordinal, a stretch at a time.</summary>
    public static IAsyncEnumerable<VariantRow> AllVariants(this Database database, Study study, int last, CancellationToken cancel) =>
        ReadAhead.InStretches(1, last, Stretch, (from, to) => database.Evaluations(study, from, to, cancel), cancel);

    /// <param name="condition">What follows "where study = … and".</param>
    public static Task<List<VariantRow>> VariantsWhere(this Database database, Study study, FormattableString condition, CancellationToken cancel) =>
        database.Select(study, $"provenance.variants where study = {study.Key} and {condition}", cancel);

    /// <summary>A variant's variables are read from the event of its birth.</summary>
    private static Task<List<VariantRow>> Select(this Database database, Study study, FormattableString from, CancellationToken cancel) => database.Query(
        $"select {Columns}, (select data->'variables' from provenance.mt_events where stream_id = {study.Id} and version = birth) as variables from {from}",
        row => Read(study, row), cancel);

    private static VariantRow Read(Study study, NpgsqlDataReader row)
    {
        var violation = row.Get<double?>("violation");
        var failure = row.Get<string>("failure");
        var objectives = failure is null ? study.Appraiser.Objectives.With(row.Value<double[]>("objectives")) : NamedValues.Empty;
        var evaluation = new VariantEvaluated(row.Value<int>("variant"), objectives, Feasible: violation is null && failure is null)
        {
            Constraints = row.Get<double[]>("constraints") is { } constraints ? study.Appraiser.Constraints.With(constraints) : null,
            Outputs = row.Json<NamedValues>("outputs"),
            Violation = violation,
            Failure = failure,
            ReusedFrom = row.Get<int?>("reused_from"),
        };
        return new VariantRow(
            row.Value<int>("ordinal"), row.Value<int>("generation"), row.Value<int[]>("parents"), row.Value<int>("birth"),
            row.Value<int[]>("story"), row.Value<string>("operator"), VariablesOf(study, row), evaluation);
    }

    private static NamedValues VariablesOf(Study study, NpgsqlDataReader row)
    {
        try
        {
            return study.Space.Layout.Adopt(row.Json<NamedValues>("variables") ?? throw new InvalidDataException("It is not the birth of a variant."));
        }
        catch (Exception unreadable) when (unreadable is InvalidDataException or JsonException)
        {
            throw StoredEvent.Damaged(study.Id, row.Value<int>("birth"), unreadable.Message);
        }
    }
}
