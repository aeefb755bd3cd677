using System.Text.Json;
using Npgsql;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Projections;

namespace Provenance.Studies.Store.Reading;

internal static class VariantReader
{
    private const int Stretch = 5000;

    private static readonly SqlText Columns =
        new("variant, generation, reused_from, violation, parents, story, birth, objectives, constraints, operator, failure, outputs");

    /// <summary>In the order of <paramref name="numbers"/>.</summary>
    public static async Task<List<VariantRow>> Variants(this Database database, Study study, IEnumerable<int> numbers, CancellationToken cancel)
    {
        int[] wanted = [.. numbers];
        var rows = Sql.Lookup("variants", $"study = {study.Key} and variant", [.. wanted.Distinct()], Columns);
        var found = (await database.Select(study, rows, cancel)).ToDictionary(row => row.Variant);
        return [.. wanted.Select(number => found.GetValueOrDefault(number) ?? throw new DamagedRecordException(
            $"Variant {number} of study {study.Row.ShortId} is missing from the tables. \"provenance rebuild\" makes them again."))];
    }

    /// <inheritdoc cref="Variants"/>
    public static async Task<List<VariantView>> Views(this Database database, Study study, IEnumerable<int> numbers, CancellationToken cancel) =>
        (await database.Variants(study, numbers, cancel)).ConvertAll(row => study.ViewOf(row));

    public static async Task<VariantRow> Variant(this Database database, Study study, int number, CancellationToken cancel) =>
        (await database.Variants(study, [study.Require(number)], cancel))[0];

    /// <summary>Every variant up to a number, a stretch at a time.</summary>
    public static IAsyncEnumerable<VariantRow> AllVariants(this Database database, Study study, int last, CancellationToken cancel) =>
        ReadAhead.InStretches(
            1, last, Stretch, (from, to) => database.VariantsWhere(study, $"variant between {from} and {to} order by variant", cancel), cancel);

    /// <param name="condition">What follows "where study = … and".</param>
    public static Task<List<VariantRow>> VariantsWhere(this Database database, Study study, FormattableString condition, CancellationToken cancel) =>
        database.Select(study, $"provenance.variants where study = {study.Key} and {condition}", cancel);

    /// <summary>A variant's variables are read from the event of its birth.</summary>
    private static Task<List<VariantRow>> Select(this Database database, Study study, FormattableString from, CancellationToken cancel) => database.Query(
        $"select {Columns}, (select data->'variables' from provenance.mt_events where stream_id = {study.Id} and version = birth) from {from}",
        row => Read(study, row), cancel);

    private static VariantRow Read(Study study, NpgsqlDataReader row)
    {
        var (violation, birth, failure) = (row.Get<double?>(3), row.Get<int>(6), row.Get<string>(10));
        var objectives = failure is null ? study.Appraiser.Objectives.With(row.GetFieldValue<double[]>(7)) : NamedValues.Empty;
        return new VariantRow(
            row.GetInt32(1), row.GetFieldValue<int[]>(4), birth, row.GetFieldValue<int[]>(5), row.GetString(9), VariablesOf(study, birth, row.Get<byte[]>(12)),
            new VariantEvaluated(row.GetInt32(0), objectives, Feasible: violation is null && failure is null)
            {
                Constraints = row.Get<double[]>(8) is { } constraints ? study.Appraiser.Constraints.With(constraints) : null,
                Outputs = row.Json<NamedValues>(11),
                Violation = violation,
                Failure = failure,
                ReusedFrom = row.Get<int?>(2),
            });
    }

    private static NamedValues VariablesOf(Study study, int birth, byte[]? json)
    {
        try
        {
            return ShortForm.Variables(json ?? throw new InvalidDataException("It is not the birth of a variant."), study.Space.Layout);
        }
        catch (Exception unreadable) when (unreadable is InvalidDataException or JsonException)
        {
            throw EventReader.Damaged(study.Id, birth, unreadable.Message);
        }
    }
}
