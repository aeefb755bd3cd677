using System.Globalization;
using System.IO.Compression;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;
using Provenance.Studies.Model;

namespace Provenance.Studies.StudyFiles.Tables;

/// <summary>The sheets of an .xlsx file. A formula gives the value that was saved with it.</summary>
internal static class Workbook
{
    public static bool IsZip(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>Those that are not hidden.</summary>
    /// <exception cref="BadInputException">It is no workbook, is damaged, or exceeds a limit.</exception>
    public static List<RowSource> Sheets(byte[] bytes, string name)
    {
        try
        {
            CheckSize(bytes, name);
            return MiniExcel.GetSheetInformations(new MemoryStream(bytes))
                .Where(sheet => sheet.State == SheetState.Visible)
                .Select(sheet => new RowSource($"{name}[{sheet.Name}]", null, RowsOf(bytes, sheet.Name, name)))
                .ToList();
        }
        // The library has no exception of its own for a damaged file.
        catch (Exception fault) when (fault is not (BadInputException or OutOfMemoryException))
        {
            throw new BadInputException($"{name}: This is no .xlsx workbook, or it is damaged. Save it as CSV.", fault);
        }
    }

    private static void CheckSize(byte[] bytes, string name)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        var parts = archive.Entries.Where(entry => entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase));
        if (parts.Sum(entry => entry.Length) > Limits.FileBytes)
        {
            throw new BadInputException(
                $"{name}: Unpacked, the workbook is larger than the limit of {Limits.FileBytes >> 20} MiB.");
        }
    }

    private static List<SourceRow> RowsOf(byte[] bytes, string sheet, string name)
    {
        var settings = new OpenXmlConfiguration { EnableSharedStringCache = false, EnableConvertByteArray = false };
        var found = MiniExcel.Query(new MemoryStream(bytes), false, sheet, ExcelType.XLSX, configuration: settings);
        var rows = new List<SourceRow>();
        var cellCount = 0;
        foreach (var (index, cells) in found.Cast<IDictionary<string, object?>>().Index())
        {
            cellCount += Math.Max(1, cells.Count);
            if (cellCount > Limits.Values)
            {
                throw new BadInputException($"{name}[{sheet}]: The sheet spans more than the limit of "
                    + $"{Limits.Values:N0} cells. Copy the table to a new workbook, or save it as CSV.");
            }
            if (ToRow(index + 1, [.. cells.Values.Select(TextOf)]) is { Width: > 0 } row)
                rows.Add(row);
        }
        return rows;
    }

    private static SourceRow ToRow(int line, string[] cells)
    {
        if (cells is not [['#', ..] first, ..])
            return new SourceRow(line, cells);

        var rest = first.TrimStart('#').TrimStart();
        return new SourceRow(line, [rest, .. cells[1..]], first[..^rest.Length]);
    }

    private static string TextOf(object? cell) => cell switch
    {
        bool truth => truth ? "true" : "false",
        DateTime date => date.ToString("s", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture)?.Trim() ?? "",
    };
}
