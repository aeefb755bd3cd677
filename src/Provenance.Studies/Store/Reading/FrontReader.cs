using Provenance.Studies.Model;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Projections;

namespace Provenance.Studies.Store.Reading;

internal static class FrontReader
{
    /// <summary>The front after a number of evaluations, best first in the first objective.</summary>
    public static Task<List<FrontRow>> Front(this Database database, Study study, int at, Paging paging, CancellationToken cancel)
    {
        var after = paging.After is { } last
            ? Sql.Part($"(first_cost, variant + 0) > ((select first_cost from provenance.front where study = {study.Key} and variant = {last}), {last})")
            : Sql.Part($"true");
        return database.FrontRowsWhere(study, $"{IsMemberAt(at)} and {after} order by first_cost, variant + 0 limit {paging.Probe}", cancel);
    }

    /// <inheritdoc cref="Front(Database, Study, int, Paging, CancellationToken)"/>
    public static async Task<List<int>> FrontNumbers(this Database database, Study study, int at, CancellationToken cancel) =>
        (await database.Front(study, at, Paging.Everything, cancel)).ConvertAll(member => member.Variant);

    /// <summary>The first two terms are written so that the planner takes the index in the front's order, and a page reads little more than itself.</summary>
    public static FormattableString IsMemberAt(int at) => $"first_cost > '-infinity' and variant + 0 <= {at} and (displaced_by is null or displaced_by > {at})";

    /// <param name="condition">What follows "where study = … and".</param>
    public static Task<List<FrontRow>> FrontRowsWhere(
        this Database database, Study study, FormattableString condition, CancellationToken cancel) => database.Query(
        $"select variant, costs, displaced_by from provenance.front where study = {study.Key} and {condition}",
        row => new FrontRow(row.GetInt32(0), row.GetFieldValue<double[]>(1), row.Get<int?>(2)), cancel);
}
