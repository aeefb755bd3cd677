using Npgsql;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Queries.Convergence;

internal static class ConvergenceReader
{
    private static readonly SqlText Columns = new(string.Join(", ", DecisionTables.Convergence.Columns));

    /// <param name="ends">The ordinals at which the generations ended, in order.</param>
    public static async Task<List<ConvergenceRow>> Convergence(this Database database, Study study, IReadOnlyList<int> ends, CancellationToken cancel)
    {
        var wanted = Sql.Lookup("convergence", $"study = {study.Key} and evaluations", [.. ends], Columns);
        var rows = await database.Query($"select {Columns} from {wanted} order by evaluations", Read, cancel);
        return rows.Count == ends.Count ? rows : throw study.MissingRows(DecisionTables.Convergence);
    }

    /// <summary>
    /// The point of the study's hypervolumes, as costs: the problem's customary one, or else the one that its first feasible
    /// generation fixed. Null while there is neither.
    /// </summary>
    public static async Task<double[]?> ReferencePoint(this Database database, Study study, CancellationToken cancel)
    {
        if (study.FindProblem()?.ReferencePoint is { } customary)
            return study.Shape.CostsOf(customary);

        var latest = await database.Query($"""
            select reference from provenance.convergence
            where study = {study.Key} and evaluations <= {study.Row.Evaluations} order by evaluations desc limit 1
            """, row => row.Get<double[]>("reference"), cancel);
        return latest.SingleOrDefault();
    }

    private static ConvergenceRow Read(NpgsqlDataReader row) => new(
        row.Value<int>("evaluations"), row.Value<int>("generation"), row.Value<int>("front_size"), row.Value<double>("feasible_share"),
        row.Value<double[]>("median_variables"))
    {
        BestCosts = row.Get<double[]>("best_costs"),
        MeanObjectives = row.Get<double[]>("mean_objectives"),
        MedianObjectives = row.Get<double[]>("median_objectives"),
        Reference = row.Get<double[]>("reference"),
        Hypervolume = row.Get<double?>("hypervolume"),
        Igd = row.Get<double?>("igd"),
        Spacing = row.Get<double?>("spacing"),
        Species = row.Get<double[]>("species"),
    };
}
