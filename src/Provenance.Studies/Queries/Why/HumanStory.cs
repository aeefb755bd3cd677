using Provenance.Evolution.Audit;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Queries.Why;

/// <summary>What people decided and noted about a variant, and what a choice gave up.</summary>
internal static class HumanStory
{
    public static async Task<List<Statement>> Tell(Database database, Study study, VariantRow variant, CancellationToken cancel)
    {
        var statements = new List<Statement>();
        foreach (var (number, chosen) in await database.Journal<VariantChosen>(study.Id, variant.Variant, cancel))
        {
            var place = chosen.Front.Contains(variant.Variant) ? "from" : "though it was not on";
            var front = $"the front of {Words.Count(chosen.Front.Count, "variant")} after {Words.Count(chosen.Checkpoint.Evaluations, "evaluation")}";
            var text = $"{chosen.Author} chose it on {When(chosen)}, {place} {front}: \"{chosen.Reason}\"";
            statements.Add(new Statement("choice", text, [chosen.Checkpoint.Events]) { Journal = [number] });
            foreach (var neighbour in await Neighbours(database, study, variant, chosen.Checkpoint.Evaluations, cancel))
            {
                text = $"Against its neighbour on that front, variant {neighbour.Variant}, the choice {VersusStory.Trade(study, variant, neighbour)}.";
                statements.Add(new Statement("choice", text, [variant.Story[^1], neighbour.Story[^1]]) { Journal = [number] });
            }
        }

        foreach (var (number, note) in await database.Journal<NoteAdded>(study.Id, variant.Variant, cancel))
            statements.Add(new Statement("note", $"{note.Author} noted on {When(note)}: \"{note.Text}\"", [note.Checkpoint.Events]) { Journal = [number] });
        return statements;
    }

    private static string When(JournalEntry entry) => $"{entry.At:yyyy-MM-dd} at {entry.At:HH:mm} UTC";

    /// <summary>For each objective, the nearest variant on the front that is better in it. Distances are in shares of the front's ranges.</summary>
    private static async Task<List<VariantRow>> Neighbours(Database database, Study study, VariantRow variant, int at, CancellationToken cancel)
    {
        var front = await database.Front(study, at, Paging.Everything, cancel);
        if (variant.Evaluation.Failure is not null || front.Count == 0)
            return [];

        var costs = study.Appraiser.CostsOf(variant.Evaluation.Objectives);
        var scale = new Evolution.Indicators.FrontScale(front.ConvertAll(member => member.Costs));
        var nearest = costs.Select((cost, axis) =>
            front.Where(member => member.Costs[axis] < cost).MinBy(member => scale.Distance(member.Costs, costs))?.Variant);
        return await database.Variants(study, nearest.OfType<int>().Distinct(), cancel);
    }
}
