using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Evolution.Audit;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Fronts;
using Provenance.Studies.Queries.Variants;
using Provenance.Studies.Store.Reading;

namespace Provenance.Cli.Commands;

internal static class FrontCommands
{
    private const int RowsShown = 30;

    public static Command Front()
    {
        var study = Inputs.Study();
        var at = Inputs.At();
        var all = Inputs.Flag("--all", $"Every row, rather than {RowsShown} spread along the front.");
        return new Command("front", "Print the front of everything evaluated, now or earlier.") { study, at, all }.Does(async cli =>
        {
            var (id, summary) = await cli.Find(study);
            var front = await cli.Send(new GetFront(id, Paging.Everything, cli.Get(at)));
            cli.Terminal.Answer(front.Items, () =>
            {
                if (front.Items.Count > 0)
                {
                    cli.Terminal.Front(summary.Shape!, front.Items, cli.Get(all) ? int.MaxValue : RowsShown);
                    return;
                }
                var more = cli.Suggest($"show {summary.ShortId()}");
                cli.Terminal.Line($"Nothing is feasible after {Words.Count(front.At ?? 0, "evaluation")}, so the front is empty. For more: {more}");
            });
        });
    }

    public static Command Population()
    {
        var study = Inputs.Study();
        var at = Inputs.At();
        return new Command("population", "Print what the algorithm holds, now or earlier.") { study, at }.Does(async cli =>
        {
            var (id, summary) = await cli.Find(study);
            var population = (await cli.Send(new GetPopulation(id, Paging.Everything, cli.Get(at)))).Items;
            cli.Terminal.Answer(population, () =>
            {
                var ranked = population.OrderBy(member => member.Rank).ThenByDescending(member => member.Crowding ?? double.PositiveInfinity).ToList();
                string Crowding(int row) => ranked[row].Extreme == true ? "end" : VariantTable.Cell(ranked[row].Crowding);
                if (ranked.Count == 0)
                    cli.Terminal.Line("The first generation had not ended by then.");
                else
                    cli.Terminal.Variants(summary.Shape!, ranked, ("rank", row => $"{ranked[row].Rank}"), ("crowding", Crowding));
            });
        });
    }
}
