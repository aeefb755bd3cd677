using Provenance.Cli.Shell;
using Provenance.Evolution.Audit;
using Provenance.Marine.Studies.Papers.Reproducing;

namespace Provenance.Cli.Views;

internal static class PaperView
{
    private const string Legend = "Printed is the paper's figure or finding, and a dash means that it has none. A "
        + "percentage under Difference is our figure over the printed one, less one. For a finding, "
        + "that column says whether our result agrees with it or differs.";

    private static readonly string[] Headers = ["Quantity", "Printed", "Ours", "Difference"];

    public static void Show(this Terminal terminal, PaperReport report)
    {
        terminal.Heading(report.Citation);
        terminal.Paragraph(Legend);
        foreach (var table in report.Tables)
        {
            terminal.Line();
            terminal.Heading(table.Title);
            terminal.Paragraph(table.Explanation);
            terminal.Line();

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
        terminal.Fields(report.Studies.Select(study => (study.Example, Describe(study))));
        terminal.Line();
    }

    public static void ShowMarkdown(this Terminal terminal, PaperReport report)
    {
        terminal.Line($"## {report.Citation}");
        terminal.Line();
        terminal.Line(Legend);
        terminal.Line();
        foreach (var line in report.Tables.SelectMany(MarkdownOf))
            terminal.Line(line);
        terminal.Line("### Assumptions and calibrations");
        terminal.Line();
        foreach (var assumption in report.Assumptions)
            terminal.Line($"- {assumption}");
        terminal.Line();
    }

    private static string[] MarkdownOf(PaperTable table) =>
    [
        $"### {table.Title}",
        "",
        table.Explanation,
        "",
        MarkdownRow(Headers),
        "|---|--:|--:|--:|",
        .. table.Rows.Select(Cells).Select(MarkdownRow),
        "",
    ];

    private static string MarkdownRow(string[] cells) => $"| {string.Join(" | ", cells)} |";

    private static string Describe(RerunStudy study) =>
        $"seed {study.Seed}, {Words.Count(study.Evaluations, "evaluation")}, fingerprint {study.Fingerprint}";

    private static string[] Cells(PaperRow row) => [row.Quantity, row.Printed, row.Ours, row.Difference];

    private static string InWords(PaperRow row) =>
        row.Printed == "-" ? row.Ours : $"printed {row.Printed}; ours {row.Ours} ({row.Difference})";
}
