using Provenance.Cli.Shell;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Records;

namespace Provenance.Cli.Commands;

internal static class EventsCommand
{
    private const int DefaultLimit = 20;

    public static Command Create()
    {
        var study = Inputs.Study();
        var number = Inputs.Optional<int?>("EVENT", "The number of one event, such as \"why\" points to.");
        var journal = Inputs.Flag("--journal", "The journal rather than the decisions.");
        var type = Inputs.Text("--type", "Only events of these types, separated by commas.", "TYPES");
        var variant = Inputs.Number("--variant", "Only the events that concern this variant.");
        var after = Inputs.Number("--after", "Begin after this event.");
        var limit = Inputs.Number("--limit", $"The most to print; by default {DefaultLimit}.");
        return new Command("events", "Print a study's events as they are stored.") { study, number, journal, type, variant, after, limit }.Does(async cli =>
        {
            var paging = cli.Get(number) is { } one ? new Paging(1, one - 1) : new Paging(cli.Get(limit) ?? DefaultLimit, cli.Get(after));
            var page = await cli.Send(new ListEvents(
                cli.Get(study), paging, cli.Get(journal) ? StreamKind.Journal : StreamKind.Decisions, cli.Get(type)?.Split(','), cli.Get(variant)));
            if (cli.Get(number) is { } wanted && page.Items.All(item => item.Event != wanted))
                throw new NotFoundException($"The record has no event {wanted}{(cli.Get(type) is null && cli.Get(variant) is null ? "" : " that matches")}.");

            cli.Terminal.Answer(page.Items, () =>
            {
                if (page.Items.Count == 0)
                    cli.Terminal.Aside("No event matches.");
                foreach (var item in page.Items)
                    cli.Terminal.Line($"{item.Event} {item.Data.GetRawText()}");
                if (page.Next is { } last && cli.Get(number) is null)
                    cli.Terminal.Aside($"More follow: --after {last}");
            });
        });
    }
}
