using System.Text.RegularExpressions;
using Provenance.Evolution.Settings;

namespace Provenance.Studies.Evaluators.Results;

/// <summary>A header and the rows below it, amid a solver's other output. The grammar is in docs/reference/results.md.</summary>
internal sealed partial class ColumnTable
{
    /// <summary>A comma may be a decimal mark and a space mere padding, so they are tried late.</summary>
    private static readonly char[] Separators = [';', '\t', ',', '|', CellSplitter.Spaces, CellSplitter.WideSpaces];

    private readonly List<Row> rows = [];
    private readonly char separator;
    private SolverNumber? numbers;

    private ColumnTable(string header, int line, char separator)
    {
        this.separator = separator;
        HeaderLine = line;
        Columns = HeaderOf(header);
    }

    public int HeaderLine { get; }

    public IReadOnlyList<string> Columns { get; }

    public int LastLine => rows[^1].Line;

    /// <summary>Whether its rows are the steps of a run, so that the last is the latest.</summary>
    public bool IsHistory => SolverWords.IsProgress(SolverWords.Split(Columns[0]).Name);

    /// <summary>False may mean that the header is a sentence that happens to hold the name.</summary>
    public bool FitsFirstRow => rows[0].Cells.Count == Columns.Count;

    public SolverNumber Numbers => numbers ??= new SolverNumber(rows.SelectMany(row => row.Cells), separator == ';');

    /// <summary>The last row's cells, by the names of their columns.</summary>
    public IEnumerable<(string Name, string Text)> LastRow => Columns.Zip(rows[^1].Cells);

    /// <summary>The tables that have a column of one of these names.</summary>
    public static List<ColumnTable> FindAll(string[] lines, IReadOnlyList<string> names)
    {
        var tables = new List<ColumnTable>();
        for (var i = 0; i < lines.Length; i++)
        {
            if (!names.Any(name => lines[i].Contains(name, StringComparison.OrdinalIgnoreCase)))
                continue;

            var table = Separators
                .Select(separator => new ColumnTable(lines[i], i + 1, separator))
                .Where(table => table.IsHeaderFor(names) && table.ReadRows(lines, names))
                .OrderByDescending(table => table.FitsFirstRow)
                .FirstOrDefault();
            if (table is null)
                continue;
            tables.Add(table);
            i = table.LastLine - 1;
        }
        return tables;
    }

    /// <summary>A column by its number, in rows that need no header. The parentheses of vectors are passed over.</summary>
    public static List<Mention> Numbered(string[] lines, string name, int column)
    {
        var data = lines
            .Select((text, i) => (Line: i + 1, Text: text.Replace('(', ' ').Replace(')', ' ')))
            .Where(line => !line.Text.TrimStart().StartsWith("# ", StringComparison.Ordinal))
            .ToList();
        var first = data.Find(line => SolverNumber.Resembles(line.Text.TrimStart())).Text ?? "";
        var table = new ColumnTable("", 0, first.Contains(';') ? ';' : first.Contains(',') ? ',' : CellSplitter.Spaces);
        var width = table.Split(first).Count;
        table.rows.AddRange(data
            .Select(line => new Row(line.Line, table.Split(line.Text)))
            .Where(row => table.IsRow(row.Cells, width)));
        return table.rows.ConvertAll(row => new Mention(name, row.Line, row.Cells.ElementAtOrDefault(column - 1) ?? "")
        {
            Table = table,
            Fault = row.Cells.Count == width ? null : $"The row has {row.Cells.Count} cells and the first row {width}.",
        });
    }

    /// <summary>One for each row; none if there is no such column.</summary>
    public IEnumerable<Mention> Mentions(string name)
    {
        var positions = PositionsOf(name);
        if (positions is not [var position, ..])
            return [];

        var unit = SolverWords.Split(Columns[position]).Unit;
        var context = IsHistory ? unit : $"the table of line {HeaderLine}";
        var twice = positions.Count > 1 ? $"The header on line {HeaderLine} has two columns named \"{name}\"." : null;
        return rows.Select(row => new Mention(name, row.Line, row.Cells.ElementAtOrDefault(position) ?? "")
        {
            Context = context,
            Table = this,
            Fault = twice ?? row.Fault,
        });
    }

    private static bool IsWord(string cell) => !SolverNumber.Resembles(cell) && cell.Count(char.IsLetter) >= Math.Clamp(cell.Length, 1, 2);

    private bool IsSpaced => separator is CellSplitter.Spaces or CellSplitter.WideSpaces;

    private List<int> PositionsOf(string name)
    {
        Func<string, bool>[] matches =
        [
            column => column == name,
            column => column.Equals(name, StringComparison.OrdinalIgnoreCase),
            column => SolverWords.Split(column).Name.Equals(name, StringComparison.OrdinalIgnoreCase),
        ];
        return matches
            .Select(match => Enumerable.Range(0, Columns.Count).Where(i => match(Columns[i])).ToList())
            .FirstOrDefault(positions => positions.Count > 0) ?? [];
    }

    private bool IsHeaderFor(IReadOnlyList<string> names)
    {
        if (Columns.Count == 1 && separator != ';')
            return false;

        // In "Cd,0.03" and "Cd = 0.03" a value follows the name. Further on, a number may be a column's name.
        var holdsValues = IsSpaced || Columns.Count < 3
            ? Columns.Any(column => SolverNumber.Resembles(column) || column.Contains('=') || column.EndsWith(':'))
            : SolverNumber.Resembles(Columns[1]);
        return !holdsValues && names.Any(name => PositionsOf(name).Count > 0);
    }

    private List<string> HeaderOf(string line)
    {
        var text = line.TrimStart(' ');
        var isMarked = text.StartsWith('#') && !(text.Length > 1 && !IsSpaced && text[1] == separator);
        var cells = CellSplitter.Split(isMarked ? text.TrimStart('#') : line, separator);
        for (var i = cells.Count - 1; IsSpaced && i > 0; i--)
        {
            if (cells[i] is not ['[' or '(', .., ']' or ')'])
                continue;
            cells[i - 1] += " " + cells[i];
            cells.RemoveAt(i);
        }
        return cells;
    }

    /// <returns>False if no row follows the header.</returns>
    private bool ReadRows(string[] lines, IReadOnlyList<string> names)
    {
        List<string>? interruption = null;
        string? doubt = null;
        for (var i = HeaderLine; i < lines.Length; i++)
        {
            var cells = Split(lines[i]);
            if (Rule().IsMatch(lines[i]) || (rows.Count == 0 && cells.TrueForAll(IsUnitCell)))
                continue;

            var isComment = IsComment(lines[i], cells);
            if (isComment || !IsRow(cells, Columns.Count) || IsHeader(lines[i], names))
            {
                var header = HeaderOf(lines[i]);
                if (header.SequenceEqual(Columns))
                    interruption = null;
                else if (IsHeader(lines[i], names) || (rows.Count == 0 && !isComment))
                    break;
                else
                    interruption = header;
                continue;
            }

            if (rows.Count > 0 && interruption?.Count == cells.Count && !interruption.Exists(SolverNumber.Resembles))
            {
                if (cells.Count != Columns.Count || !IsNextStep(cells))
                    break;
                doubt = $"The rows from line {i + 1} on may belong to the header on line {HeaderLine}, or to another.";
            }
            interruption = null;
            rows.Add(new Row(i + 1, cells) { Fault = doubt ?? FaultOf(cells) });
        }
        return rows.Count > 0;
    }

    private static bool IsUnitCell(string cell) => cell is "" or ['[', .., ']'] || SolverWords.IsUnit(cell);

    private bool IsHeader(string line, IReadOnlyList<string> names) =>
        !line.Contains('=')
        && names.Any(name => line.Contains(name, StringComparison.OrdinalIgnoreCase))
        && new ColumnTable(line, 0, separator) is { Columns: var columns } other
        && (columns.SequenceEqual(Columns) || (other.IsHeaderFor(names) && !columns.Any(SolverNumber.Resembles)
            && (IsSpaced || columns.Count > 1) && columns.Count >= Columns.Count));

    private bool IsNextStep(List<string> cells) => SolverNumber.Fortran(cells[0]) > SolverNumber.Fortran(rows[^1].Cells[0]);

    /// <summary>"#12" and "#N/A" begin rows.</summary>
    private bool IsComment(string line, List<string> cells) =>
        line.TrimStart() is ['#', .. var rest]
        && (cells.Count != Columns.Count || rest is [] or [' ' or '#', ..] || HeaderOf(line).SequenceEqual(Columns));

    /// <summary>Errs towards a row: a damaged one must be refused, and not passed over for the one before.</summary>
    private bool IsRow(List<string> cells, int width)
    {
        var figures = cells.Count(cell => cell.Length > 0 && !IsWord(cell) && cell is not ("=" or ":"));
        var words = cells.Count(IsWord);
        if (cells.Count == 0 || (IsSpaced && words > 0 && cells.Exists(cell => cell.Contains('='))))
            return false;
        if (SolverNumber.Resembles(cells[0]) && (cells.Count == width || (rows.Count > 0 && IsNextStep(cells))))
            return true;
        if (!IsSpaced && (cells.Count > 1 ? cells.Count == width || figures > 0 : width == 1 && !cells[0].Contains(' ')))
            return true;
        return figures > words || (figures == words && (cells.Count == width || !IsWord(cells[0])));
    }

    private string? FaultOf(List<string> cells)
    {
        if (cells.Exists(cell => cell.StartsWith('"')))
            return "A quote is not closed.";

        var before = rows.Count > 0 ? rows[^1].Cells : [];
        var lacksNumber = IsSpaced || before.Skip(cells.Count).Any(SolverNumber.Resembles);
        if (cells.Count > Columns.Count || (cells.Count < Columns.Count && lacksNumber))
            return $"The row has {cells.Count} cells, and the header on line {HeaderLine} has {Columns.Count}.";
        if (IsSpaced && before is [var above, ..] && SolverNumber.Resembles(above) && IsWord(cells[0]))
            return $"The row begins with {Suggestion.Quote(cells[0])}, where those above have a number.";
        return null;
    }

    private List<string> Split(string line) => separator == '\t' && !line.Contains('\t')
        ? CellSplitter.Split(line, CellSplitter.Spaces)
        : CellSplitter.Split(line, IsSpaced ? CellSplitter.Spaces : separator, Columns.Count);

    /// <summary>An empty row, or a line drawn across the table.</summary>
    [GeneratedRegex(@"^[\s,;|""]*$|^[\s#|+:]*[-=_]{3}[-=_\s|+:]*$|^```")]
    private static partial Regex Rule();

    private sealed record Row(int Line, List<string> Cells)
    {
        public string? Fault { get; init; }
    }
}
