using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Projections;

namespace Provenance.Studies.Store.Reading;

internal static class GenerationReader
{
    /// <param name="condition">What follows "where study = … and".</param>
    public static Task<List<GenerationRow>> GenerationsWhere(
        this Database database, Study study, FormattableString condition, CancellationToken cancel) => database.Query(
        $"select generation, evaluations, event, survivors from provenance.generations where study = {study.Key} and {condition}",
        row => new GenerationRow(row.GetInt32(0), row.GetInt32(1), row.GetInt32(2), row.GetFieldValue<int[]>(3)), cancel);

    /// <summary>The last generation that had ended after a number of evaluations.</summary>
    public static async Task<GenerationRow?> GenerationAt(this Database database, Study study, int at, CancellationToken cancel) =>
        (await database.GenerationsWhere(study, $"evaluations <= {at} order by evaluations desc limit 1", cancel)).SingleOrDefault();

    /// <summary>The replacements that a variant went through, from its birth to its removal.</summary>
    public static Task<List<(int Event, int Generation)>> ReplacementsOf(
        this Database database, Study study, int variant, CancellationToken cancel) => database.Query($"""
        select event, generation from provenance.generations
        where study = {study.Key} and evaluations between {variant} and least({study.Row.Evaluations}, (
            select evaluations from provenance.generations
            where study = {study.Key} and evaluations >= {variant} and {variant} <> all(survivors) order by evaluations limit 1))
        order by evaluations
        """, row => (row.GetInt32(0), row.GetInt32(1)), cancel);
}
