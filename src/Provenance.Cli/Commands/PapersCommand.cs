using Provenance.Cli.Shell;
using Provenance.Evolution.Audit;
using Provenance.Studies.Papers;

namespace Provenance.Cli.Commands;

internal static class PapersCommand
{
    private static readonly string[] Headers = ["Quantity", "Printed", "Ours", "Difference"];

    public static Command Create()
    {
        var name = new Argument<string?>("NAME") { Description = $"One of {string.Join(", ", ReproducePapers.Names)}; by default all.", Arity = ArgumentArity.ZeroOrOne };
        var workers = new Option<int?>("--workers") { Description = "Evaluations at once; by default one for each processor.", HelpName = "N" };
        var markdown = Inputs.Flag("--markdown", "Print the tables as Markdown.");
        return new Command("papers", "Rerun the published studies, and set each result beside the printed one. Nothing is stored.") { name, workers, markdown }.Does(async cli =>
        {
            // People see each paper as it ends, since some take minutes.
            Action<Terminal, PaperReport> show = cli.Get(markdown) ? ShowMarkdown : Show;
            var reports = await cli.Send(new ReproducePapers(cli.Get(name), cli.Get(workers))
            {
                Progress = cli.Terminal.Aside,
                Reported = cli.Get(CommandLine.Json) ? null : report => show(cli.Terminal, report),
            });
            cli.Terminal.Answer(reports, () => { });
        });
    }

    private static void Show(Terminal terminal, PaperReport report)
    {
        terminal.Heading(report.Citation);
        foreach (var table in report.Tables)
        {
            terminal.Line();
            terminal.Heading(table.Title);

            // A table drops the columns that do not fit, and here the last ones are the point.
            var rows = table.Rows.Select(Cells).Prepend(Headers).ToList();
            if (Headers.Select((_, column) => rows.Max(row => row[column].Length) + 2).Sum() <= terminal.Width)
                terminal.Table(Headers, rows[1..]);
            else
                terminal.Fields(table.Rows.Select(row => (row.Quantity, row.Printed == "-" ? row.Ours : $"printed {row.Printed}; ours {row.Ours} ({row.Difference})")));
        }
        terminal.Line();
        terminal.Heading("Assumptions and calibrations");
        foreach (var assumption in report.Assumptions)
            terminal.Line($"- {assumption}");
        terminal.Line();
        terminal.Heading("Studies");
        terminal.Fields(report.Studies.Select(study => (study.Example, $"seed {study.Seed}, {Words.Count(study.Evaluations, "evaluation")}, fingerprint {study.Fingerprint}")));
        terminal.Line();
    }

    private static void ShowMarkdown(Terminal terminal, PaperReport report)
    {
        static string Row(string[] cells) => $"| {string.Join(" | ", cells)} |";
        string[] lines =
        [
            $"## {report.Citation}",
            "",
            .. report.Tables.SelectMany<PaperTable, string>(table =>
                [$"### {table.Title}", "", Row(Headers), "|---|--:|--:|--:|", .. table.Rows.Select(row => Row(Cells(row))), ""]),
            "### Assumptions and calibrations",
            "",
            .. report.Assumptions.Select(assumption => $"- {assumption}"),
            "",
        ];
        Array.ForEach(lines, terminal.Line);
    }

    private static string[] Cells(PaperRow row) => [row.Quantity, row.Printed, row.Ours, row.Difference];
}
