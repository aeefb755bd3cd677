using System.Text.RegularExpressions;

namespace Provenance.Studies.Evaluators.Results;

/// <summary>Splits one line into cells. A quote never reaches into the next line, so an open one hides no rows.</summary>
internal static partial class CellSplitter
{
    public const char Spaces = ' ';

    /// <summary>Stands for two spaces or more, which lets a column's name hold one.</summary>
    public const char WideSpaces = '\n';

    /// <param name="width">Empty cells at the end are left out, past this many.</param>
    public static List<string> Split(string line, char separator, int width = 0)
    {
        if (separator == WideSpaces)
            return [.. line.Split("  ", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)];
        if (separator == Spaces)
            return [.. Word().Matches(line).Select(word => OutOfVector(Unquoted(word.Value)))];

        var cells = new List<string>();
        var start = 0;
        var isQuoted = false;
        for (var i = 0; i <= line.Length; i++)
        {
            if (i == line.Length || (line[i] == separator && !isQuoted))
            {
                cells.Add(Unquoted(line[start..i].Trim()));
                start = i + 1;
            }
            else if (line[i] == '"' && line.AsSpan(start, i - start).TrimStart() is [] or ['"', ..])
            {
                isQuoted = !isQuoted;
            }
        }
        while (cells.Count > width && cells[^1].Length == 0)
            cells.RemoveAt(cells.Count - 1);
        return cells;
    }

    /// <summary>OpenFOAM writes a vector as (x y z), in its header as in its rows.</summary>
    private static string OutOfVector(string word) =>
        word.Contains('(') && word.Contains(')') ? word : word.TrimStart('(').TrimEnd(')');

    private static string Unquoted(string cell) =>
        cell is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal).Trim() : cell;

    [GeneratedRegex(@"""[^""]*""(?!\S)|\S+")]
    private static partial Regex Word();
}
