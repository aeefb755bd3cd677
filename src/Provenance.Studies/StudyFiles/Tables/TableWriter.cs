using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Provenance.Studies.StudyFiles.Tables;

/// <summary>Writes CSV in UTF-8. Numbers read back exactly, and no text can pass for a formula in a spreadsheet.</summary>
internal sealed class TableWriter(Stream output) : IAsyncDisposable
{
    private readonly CsvWriter csv = new(
        new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true), new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" });

    public Task WriteRow(IEnumerable<object?> cells)
    {
        foreach (var cell in cells)
            csv.WriteField(Text(cell));
        return csv.NextRecordAsync();
    }

    public ValueTask DisposeAsync() => csv.DisposeAsync();

    /// <summary>A cell without the apostrophe that keeps it from passing for a formula.</summary>
    internal static string Unguarded(string cell) => cell is ['\'', .. var text] && IsLikeFormula(text) ? text : cell;

    internal static string Text(object? cell) => cell switch
    {
        null => "",
        bool truth => truth ? "true" : "false",
        string text => IsLikeFormula(text) ? $"'{text}" : text,
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture)!,
    };

    private static bool IsLikeFormula(string text) => text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
}
