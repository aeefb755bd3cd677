using Provenance.Studies.Model;

namespace Provenance.Studies.StudyFiles.Tables;

/// <summary>
/// Splits text into rows of cells, with quotes as in RFC 4180. Unlike a CSV library, it keeps a stray quote from
/// reaching past its line, since titles and comments may hold one.
/// </summary>
internal sealed class TextRows(string text, char separator)
{
    /// <summary>How far a cell in quotes may run over further lines: the most that a spreadsheet's cell holds.</summary>
    private const int LongestQuoted = 32_767;

    private int position;
    private int line = 1;
    private string? fault;

    private bool AtEndOfLine => position == text.Length || text[position] == '\n';

    public static IEnumerable<SourceRow> Of(string text, char separator)
    {
        var reader = new TextRows(text, separator);
        while (reader.position < text.Length)
        {
            if (reader.ReadRow() is { } row && (row.Width > 0 || row.Fault is not null))
                yield return row;
        }
    }

    /// <summary>The lines that are neither empty nor begin with #. Counting them costs no memory.</summary>
    public static int Count(string text)
    {
        var count = 0;
        foreach (var range in text.AsSpan().Split('\n'))
        {
            if (text.AsSpan(range).TrimStart(" \t,;|\"") is [not '#', ..])
                count++;
        }
        return count;
    }

    private SourceRow? ReadRow()
    {
        var firstLine = line;
        fault = null;
        SkipPadding();
        if (AtEndOfLine)
        {
            SkipLine();
            return null;
        }

        var mark = ReadMark();
        var cells = new List<string>();
        do
        {
            cells.Add(ReadCell(mayRunOn: mark.Length == 0 && separator != ' '));
            if (cells.Count > Limits.TableColumns)
                fault = $"The row has more than the limit of {Limits.TableColumns:N0} cells.";
        }
        while (cells.Count <= Limits.TableColumns && SkipSeparator());
        SkipLine();
        return new SourceRow(firstLine, [.. cells], mark) { Fault = fault };
    }

    private string ReadMark()
    {
        var start = position;
        while (!AtEndOfLine && text[position] == '#')
            position++;
        if (position > start)
            SkipPadding();
        return text[start..position];
    }

    private string ReadCell(bool mayRunOn)
    {
        SkipPadding();
        var start = position;
        if (!AtEndOfLine && text[position] == '"')
        {
            if (ReadQuoted(mayRunOn) is { } quoted)
                return quoted;
            fault ??= "A cell begins with a quote, and does not end with one.";
            position = start;
        }
        while (!AtEndOfLine && !IsSeparator(text[position]))
            position++;
        return text.AsSpan(start, position - start).Trim().ToString();
    }

    private string? ReadQuoted(bool mayRunOn)
    {
        if (ClosingQuote(mayRunOn) is not { } end)
            return null;

        var cell = text[(position + 1)..end];
        position = end + 1;
        if (separator != ' ')
            SkipPadding();
        if (!AtEndOfLine && !IsSeparator(text[position]))
            return null;
        line += cell.AsSpan().Count('\n');
        return cell.Replace("\"\"", "\"", StringComparison.Ordinal).Trim(' ', '\t', '\u00A0');
    }

    private int? ClosingQuote(bool mayRunOn)
    {
        for (var at = position + 1; at < text.Length; at++)
        {
            if (text[at] == '\n' && (!mayRunOn || at - position > LongestQuoted))
                return null;
            if (text.AsSpan(at).StartsWith("\"\""))
                at++;
            else if (text[at] == '"')
                return at;
        }
        return null;
    }

    private bool SkipSeparator()
    {
        if (separator == ' ')
            SkipPadding();
        if (AtEndOfLine)
            return false;
        if (separator != ' ')
            position++;
        return true;
    }

    private void SkipPadding()
    {
        while (!AtEndOfLine && (text[position] == ' ' || (text[position] == '\t' && separator != '\t')))
            position++;
    }

    private void SkipLine()
    {
        var end = text.IndexOf('\n', position);
        position = end < 0 ? text.Length : end + 1;
        line++;
    }

    private bool IsSeparator(char mark) => mark == separator || (separator == ' ' && mark == '\t');
}
