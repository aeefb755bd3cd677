using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Studies.Listing;
using Provenance.Studies.Reading;

namespace Provenance.Cli.Commands;

internal static class ListCommand
{
    public static Command Create()
    {
        var search = Inputs.Text("--search", "Only studies with this in their name, problem or algorithm.", "TEXT");
        return new Command("list", "List the studies, newest first.") { search }.Does(async cli =>
        {
            var studies = (await cli.Send(new ListStudies(Paging.Everything, cli.Get(search)))).Items;
            cli.Terminal.Answer(studies, () =>
            {
                if (studies.Count == 0)
                {
                    cli.Terminal.Line(cli.Get(search) is null ? "There are no studies yet. \"provenance new\" lists examples to start from." : "No study matches.");
                    return;
                }
                cli.Terminal.Table(
                    ["study", "name", "status", "evaluations", "front", "problem", "algorithm", "seed", "submitted"],
                    studies.Select(study => (string[])
                    [
                        study.ShortId(), study.Name, SummaryView.StatusOf(study), $"{study.Evaluations}", $"{study.FrontSize}",
                        study.Problem, study.Algorithm, $"{study.Seed}", $"{study.SubmittedAt.ToLocalTime():yyyy-MM-dd HH:mm}",
                    ]));
            });
        });
    }
}
