using System.IO.Compression;
using System.Xml.Linq;

namespace Provenance.Studies.Tests.Tables;

/// <summary>Writes workbooks part by part (ECMA-376), so that the library that reads them is not their judge too.</summary>
internal static class Sheets
{
    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static readonly XNamespace Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static readonly XNamespace Package = "http://schemas.openxmlformats.org/package/2006/relationships";

    /// <param name="sheets">Each as CSV without quotes. They are named S1, S2 and so on.</param>
    public static string Write(string path, params string[] sheets)
    {
        File.Delete(path);
        using var archive = ZipFile.Open(path, ZipArchiveMode.Create);
        void Add(string name, XElement part)
        {
            using var stream = archive.CreateEntry(name).Open();
            part.Save(stream);
        }

        var numbers = Enumerable.Range(1, sheets.Length).ToList();
        Add("xl/workbook.xml", new(Main + "workbook", new XElement(Main + "sheets", numbers.Select(n => new XElement(
            Main + "sheet", new XAttribute("name", $"S{n}"), new XAttribute("sheetId", n), new XAttribute(Office + "id", $"r{n}"))))));
        Add("xl/_rels/workbook.xml.rels", new(Package + "Relationships", numbers.Select(n => new XElement(
            Package + "Relationship", new XAttribute("Id", $"r{n}"), new XAttribute("Target", $"worksheets/sheet{n}.xml")))));
        foreach (var n in numbers)
        {
            var rows = sheets[n - 1].Split('\n').Select(Row).Where(row => row.HasElements);
            Add($"xl/worksheets/sheet{n}.xml", new(Main + "worksheet", new XElement(Main + "sheetData", rows)));
        }
        return path;
    }

    private static XElement Row(string line, int index) => new(
        Main + "row",
        new XAttribute("r", index + 1),
        line.Split(',').Select((text, column) => text is "" ? null : Cell($"{(char)('A' + column)}{index + 1}", text)));

    private static XElement Cell(string place, string text)
    {
        var type = double.TryParse(text, out _) ? "n" : text is ['#', .., '!'] ? "e" : "inlineStr";
        var content = type == "inlineStr" ? new XElement(Main + "is", new XElement(Main + "t", text)) : new XElement(Main + "v", text);
        return new XElement(Main + "c", new XAttribute("r", place), new XAttribute("t", type), content);
    }
}
