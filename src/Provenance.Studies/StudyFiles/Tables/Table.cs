using System.Text.Json.Nodes;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;

namespace Provenance.Studies.StudyFiles.Tables;

/// <summary>A user's table, with its numbers rewritten in plain notation. Columns are found whatever their letter case.</summary>
public sealed class Table
{
    internal Table(string name, IReadOnlyList<string> columns, IEnumerable<(int Line, string[] Cells)> rows)
    {
        Name = name;
        Columns = columns;
        Rows = [.. rows.Select(row => new TableRow(this, row.Line, row.Cells))];
    }

    /// <summary>What to call the file in messages.</summary>
    public string Name { get; }

    public IReadOnlyList<string> Columns { get; }

    /// <summary>At least one.</summary>
    public IReadOnlyList<TableRow> Rows { get; }

    public bool Has(string column) => PositionOf(column) >= 0;

    /// <summary>One object for each row, without its empty cells.</summary>
    public JsonArray ToJson() => [.. Rows.Select(row => row.ToJson())];

    internal int PositionOf(string column) => Suggestion.Match(column, Columns) is { } found ? Columns.ToList().IndexOf(found) : -1;
}

public sealed class TableRow
{
    private readonly Table table;
    private readonly string[] cells;

    internal TableRow(Table table, int line, string[] cells) => (this.table, Line, this.cells) = (table, line, cells);

    /// <summary>In the file, counted from 1.</summary>
    public int Line { get; }

    /// <summary>Empty where the cell is, or the table has no such column.</summary>
    public string Text(string column) => cells.ElementAtOrDefault(table.PositionOf(column)) ?? "";

    /// <exception cref="BadInputException">The cell is empty or no finite number.</exception>
    public double Number(string column) => OptionalNumber(column) ?? throw Refuse($"The column \"{column}\" has no value here.");

    /// <exception cref="BadInputException">The cell is neither empty nor a finite number.</exception>
    public double? OptionalNumber(string column) => Text(column) is not { Length: > 0 } text ? null
        : Scalars.TryNumber(text, out var number) ? number
        : throw Refuse($"In the column \"{column}\", {Scalars.NotANumber(text)}");

    internal JsonObject ToJson() => new(table.Columns.Zip(cells, (column, text) => (Column: column, Text: text))
        .Where(cell => cell.Column.Length > 0 && cell.Text.Length > 0)
        .Select(cell => KeyValuePair.Create(cell.Column, (JsonNode?)cell.Text)));

    /// <summary>An error that names the file and this row's line.</summary>
    public BadInputException Refuse(string message) => new($"{table.Name}:{Line}: {message}");
}
