using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Marine.Studies.Papers;
using Provenance.Marine.Studies.Papers.Reproducing;

namespace Provenance.Cli.Commands;

internal static class PapersCommand
{
    public static Command Create()
    {
        var name = Inputs.Optional<string?>("NAME", $"One of {string.Join(", ", ReproducePapers.Names)}; by default all.");
        var workers = Inputs.Workers();
        var markdown = Inputs.Flag("--markdown", "Print the tables as Markdown.");
        return new Command("papers", "Rerun the published studies, and set each result beside the printed one. Nothing is stored.")
        {
            name, workers, markdown,
        }.Does(async cli =>
        {
            // People see each paper as it ends, since some take minutes.
            Action<PaperReport> show = cli.Get(markdown) ? cli.Terminal.ShowMarkdown : cli.Terminal.Show;
            var reports = await cli.Send(new ReproducePapers(cli.Get(name), cli.Get(workers))
            {
                Progress = cli.Terminal.Aside,
                Reported = cli.Get(CommandLine.Json) ? null : show,
            });
            cli.Terminal.Answer(reports, () => { });
        });
    }
}
