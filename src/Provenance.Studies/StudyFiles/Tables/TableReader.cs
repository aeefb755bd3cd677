using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Text;

namespace Provenance.Studies.StudyFiles.Tables;

/// <summary>
/// The one reader of users' tables. It finds the separator and the header, passes over titles, comments
/// and empty rows, and reads numbers in the table's own notation.
/// </summary>
internal static class TableReader
{
    /// <summary>A comma may be a decimal mark and a space mere padding, so they are tried last.</summary>
    private static readonly string[] Separators = [";", "\t", ",", "|", " "];

    private static readonly string[] ErrorValues = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"];

    /// <inheritdoc cref="Parse"/>
    public static Table Load(string path, params IReadOnlyList<string> required) => Parse(TextFile.Read(path), path, required);

    /// <param name="required">Columns that the header must have. With none, the header is the first row that is as wide as most.</param>
    /// <exception cref="BadInputException">With the line and the cause.</exception>
    public static Table Parse(string text, string name, params IReadOnlyList<string> required)
    {
        Row? closest = null;
        foreach (var separator in Separators)
        {
            var rows = Split(text, separator);
            var header = required.Count > 0 ? rows.FindIndex(row => Found(row) == required.Count) : FirstFullRow(rows, separator);
            if (header >= 0)
                return Build(name, rows[header], rows[(header + 1)..], separator);
            closest = rows.Prepend(closest).OfType<Row>().MaxBy(Found);
        }

        if (closest is null)
            throw new BadInputException($"{name}: The table is empty.");
        var missing = string.Join("\" or \"", Missing(closest));
        throw new BadInputException($"{name}:{closest.Line}: The header has no column \"{missing}\". It must name {string.Join(", ", required)}.");

        int Found(Row row) => required.Count - Missing(row).Count();

        IEnumerable<string> Missing(Row row)
        {
            var cells = row.Cells.ToHashSet(StringComparer.OrdinalIgnoreCase);
            return required.Where(column => !cells.Contains(column.Trim()));
        }
    }

    // The first row that is as wide as most. A single column means the wrong separator, unless no other is left to try.
    private static int FirstFullRow(List<Row> rows, string separator)
    {
        var usual = rows.CountBy(row => row.Cells.Length).OrderByDescending(width => (width.Value, width.Key)).FirstOrDefault().Key;
        return usual > 1 || separator == Separators[^1] ? rows.FindIndex(row => row.Cells.Length >= usual) : -1;
    }

    private static List<Row> Split(string text, string separator)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = separator is " " or "\t" ? TrimOptions.None : TrimOptions.Trim,
            WhiteSpaceChars = separator is " " ? [] : [' '],
        };
        // A spreadsheet's hint and a comment may hold a lone quote, so they go before parsing.
        var lines = text.Split('\n').Select(line => IsComment(line.TrimStart()) || IsHint(line) ? "" : line);
        using var parser = new CsvParser(new StringReader(string.Join('\n', lines)), settings);
        var rows = new List<Row>();
        while (parser.Read())
        {
            var cells = parser.Record!.Select(cell => cell.Trim()).Where(cell => separator != " " || cell.Length > 0).ToList();
            var width = cells.FindLastIndex(cell => cell.Length > 0) + 1;
            if (width > 0)
                rows.Add(new Row(parser.RawRow, [.. cells.Take(width)]));
        }
        return rows;
    }

    private static bool IsHint(string line) => line.Trim('"', ' ').StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    // A row whose first cell is a spreadsheet's error value must be refused, not passed over.
    private static bool IsComment(string line) =>
        line.StartsWith('#') && !ErrorValues.Any(error => line.StartsWith(error, StringComparison.Ordinal));

    private static Table Build(string name, Row header, List<Row> rows, string separator)
    {
        if (header.Cells.Where(cell => cell.Length > 0).CountBy(cell => cell).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
            throw new BadInputException($"{name}:{header.Line}: There are two columns named {Suggestion.Quote(repeated)}.");

        // Files that were joined repeat their header.
        rows.RemoveAll(row => row.Cells.SequenceEqual(header.Cells));
        if (rows.Count == 0)
            throw new BadInputException($"{name}:{header.Line}: The table has no rows below its header.");
        if (rows.Find(row => row.Cells.Length > header.Cells.Length) is { } wide)
        {
            throw new BadInputException($"{name}:{wide.Line}: The row has {wide.Cells.Length} cells and the header {header.Cells.Length}."
                + (separator == "," ? " With decimal commas, separate the cells by semicolons." : ""));
        }

        var notation = NumberNotation.Of(rows.SelectMany(row => row.Cells.Select(cell => (row.Line, cell))), separator, name);
        return new Table(name, header.Cells, rows.Select(row => (row.Line, Array.ConvertAll(row.Cells, notation.ToPlain))));
    }

    private sealed record Row(int Line, string[] Cells);
}
