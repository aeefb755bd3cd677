using Npgsql;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Store.Reading;

internal static class GenerationReader
{
    private static readonly SqlText Columns = new("generation, evaluations, event, survivors");

    /// <summary>The last generation that had ended after a number of evaluations.</summary>
    public static async Task<GenerationRow?> GenerationAt(this Database database, Study study, int at, CancellationToken cancel)
    {
        var latest = await database.Query(
            $"select {Columns} from provenance.generations where study = {study.Key} and evaluations <= {at} order by evaluations desc limit 1",
            Read, cancel);
        return latest.SingleOrDefault();
    }

    /// <summary>The ordinals at which generations had ended by then.</summary>
    public static Task<List<int>> GenerationEnds(this Database database, Study study, int at, CancellationToken cancel) => database.Column<int>(
        $"select evaluations from provenance.generations where study = {study.Key} and evaluations <= {at} order by evaluations", cancel);

    public static Task<List<GenerationRow>> GenerationsEnding(this Database database, Study study, IEnumerable<int> ends, CancellationToken cancel)
    {
        var rows = Sql.Lookup("generations", $"study = {study.Key} and evaluations", [.. ends], Columns);
        return database.Query($"select {Columns} from {rows} order by evaluations", Read, cancel);
    }

    /// <summary>The replacements that a variant went through, from its evaluation to its removal.</summary>
    /// <param name="variant">Its first evaluation.</param>
    public static Task<List<(int Event, int Generation)>> ReplacementsOf(
        this Database database, Study study, VariantRow variant, CancellationToken cancel) => database.Query($"""
        select event, generation from provenance.generations
        where study = {study.Key} and evaluations between {variant.Ordinal} and least({study.Row.Evaluations}, (
            select evaluations from provenance.generations
            where study = {study.Key} and evaluations >= {variant.Ordinal} and {variant.Variant} <> all(survivors) order by evaluations limit 1))
        order by evaluations
        """, row => (row.Value<int>("event"), row.Value<int>("generation")), cancel);

    private static GenerationRow Read(NpgsqlDataReader row) =>
        new(row.Value<int>("generation"), row.Value<int>("evaluations"), row.Value<int>("event"), row.Value<int[]>("survivors"));
}
