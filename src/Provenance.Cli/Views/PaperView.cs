using Provenance.Cli.Shell;
using Provenance.Evolution.Audit;
using Provenance.Marine.Studies.Papers.Reproducing;

namespace Provenance.Cli.Views;

internal static class PaperView
{
    private static readonly string[] Headers = ["Quantity", "Printed", "Ours", "Difference"];

    public static void Show(this Terminal terminal, PaperReport report)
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
                terminal.Fields(table.Rows.Select(row => (row.Quantity, InWords(row))));
        }
        terminal.Line();
        terminal.Heading("Assumptions and calibrations");
        foreach (var assumption in report.Assumptions)
            terminal.Line($"- {assumption}");
        terminal.Line();
        terminal.Heading("Studies");
        terminal.Fields(report.Studies.Select(study =>
            (study.Example, $"seed {study.Seed}, {Words.Count(study.Evaluations, "evaluation")}, fingerprint {study.Fingerprint}")));
        terminal.Line();
    }

    public static void ShowMarkdown(this Terminal terminal, PaperReport report)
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

    private static string InWords(PaperRow row) => row.Printed == "-" ? row.Ours : $"printed {row.Printed}; ours {row.Ours} ({row.Difference})";
}
