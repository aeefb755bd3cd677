using Provenance.Evolution.Decisions;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Projections;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Publishing.Verifying;

/// <summary>
/// Folds a study's decisions again as they are replayed, and compares every row that comes of them with the stored one. The
/// study may be running: what it adds meanwhile is passed over.
/// </summary>
internal sealed class ReadModelCheck(Database database, StudyKey study, CancellationToken cancel)
{
    private const int DecisionsAtOnce = 10_000;

    private readonly StudyFold fold = new(database.Catalogs);
    private readonly List<Decision> observed = [];

    /// <summary>For each table, the first ordinal that has yet to be compared.</summary>
    private readonly Dictionary<ReadModel, int> firstUncompared = [];

    /// <summary>A stay may end, and a result be retired, at any time, so those are all kept, and compared last.</summary>
    private NewRows rows = new();
    private string? fault;

    public async ValueTask Observe(Decision decision)
    {
        observed.Add(decision);
        if (observed.Count < DecisionsAtOnce)
            return;

        FoldObserved();
        foreach (var model in DecisionTables.All.Where(model => model != DecisionTables.Front))
        {
            var folded = model.ValuesOf(rows).ToList();
            if (folded.Count == 0)
                continue;

            var last = (int)folded[^1][0]!;
            fault ??= await Compare(model, folded, $"{model.Table}", $"{model.OrdinalColumn} <= {last}");
            firstUncompared[model] = last + 1;
        }
        rows = new NewRows { Stays = rows.Stays, Retirements = rows.Retirements };
    }

    /// <summary>Of all that has been observed.</summary>
    public StudyTotals Totals()
    {
        FoldObserved();
        return fold.Totals;
    }

    /// <summary>To be asked once every decision has been observed.</summary>
    public async Task<string?> FindFault()
    {
        var evaluations = Totals().Checkpoint.Evaluations;
        FormattableString IsNewer(SqlText ordinal) =>
            $"({ordinal} > {evaluations} and {ordinal} <= (select evaluations from provenance.studies where id = {study.Id}))";

        var hasLeftSince = IsNewer(new SqlText("left_at"));
        var staysAsTheyWere = Sql.Part($"""
            (select study, joined_at, variant, first_cost, costs,
                case when {hasLeftSince} then null else left_at end as left_at,
                case when {hasLeftSince} then null else displaced_by end as displaced_by
            from provenance.front) stays
            """);
        foreach (var model in DecisionTables.All)
        {
            var source = model == DecisionTables.Front ? staysAsTheyWere : $"{model.Table}";
            fault ??= await Compare(model, model.ValuesOf(rows), source, $"{IsNewer(model.OrdinalColumn)} is not true");
        }

        var retirements = DecisionTables.Retirements;
        fault ??= await Compare(retirements, retirements.ValuesOf(rows), $"{retirements.Table}", $"(left_at is not null or left_by is not null)");
        return fault is null ? null : $"{fault}. {StoredValues.HowToMend(study)}";
    }

    private void FoldObserved()
    {
        fold.Apply(observed, rows);
        observed.Clear();
    }

    /// <param name="folded">In the order of their ordinals, which stand first.</param>
    /// <param name="bound">On the stored rows that follow those already compared.</param>
    private async Task<string?> Compare(ReadModel model, IEnumerable<object?[]> folded, FormattableString source, FormattableString bound)
    {
        var query = Sql.Part($"""
            select {new SqlText(string.Join(", ", model.Columns))} from {source}
            where study = {study.Key} and {model.OrdinalColumn} >= {firstUncompared.GetValueOrDefault(model, int.MinValue)} and {bound} order by 1, 2
            """);
        using var expected = folded.GetEnumerator();
        await using var connection = await database.Open(cancel);
        await foreach (var row in connection.Rows(query, cancel))
        {
            var stored = StoredValues.Of(row, model.Columns.Count);
            if (!expected.MoveNext() || stored[0] as int? < (int)expected.Current[0]!)
                return $"{model.Table.Text} has a row with {KeyOf(model, stored)} that no event gives";
            if (!Equals(stored[0], expected.Current[0]))
                return Missing(model, expected.Current);
            if (StoredValues.Difference(model.Columns, stored, expected.Current) is { } difference)
                return $"In {model.Table.Text}, the row with {KeyOf(model, expected.Current)} {difference}";
        }
        return expected.MoveNext() ? Missing(model, expected.Current) : null;
    }

    private static string Missing(ReadModel model, object?[] row) => $"{model.Table.Text} lacks the row with {KeyOf(model, row)}";

    private static string KeyOf(ReadModel model, object?[] row) =>
        model.Columns[1] == "variant" ? $"variant = {row[1]} and {model.Columns[0]} = {row[0]}" : $"{model.Columns[0]} = {row[0]}";
}
