namespace Provenance.Studies.StudyFiles.Tables;

/// <summary>A line of a file or a row of a sheet, in cells, before anything is made of it.</summary>
/// <param name="Line">Counted from 1.</param>
/// <param name="Cells">Trimmed. The first is without the <paramref name="Mark"/>.</param>
/// <param name="Mark">The # that the line begins with and the spaces after it, or nothing.</param>
internal sealed record SourceRow(int Line, string[] Cells, string Mark = "")
{
    /// <summary>Why its cells cannot be trusted. That matters only below the header.</summary>
    public string? Fault { get; init; }

    public bool IsMarked => Mark.Length > 0;

    /// <summary>Without the empty cells at its end.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    /// <summary>With the mark as a part of its first cell.</summary>
    public SourceRow Unmarked() => this with { Cells = [Mark + Cells[0], .. Cells[1..]], Mark = "" };
}

/// <summary>One way to see a file as rows: its text by one separator, or one sheet of a workbook.</summary>
/// <param name="Name">What to call it in messages.</param>
/// <param name="Separator">A space stands for any run of spaces and tabs. Null for a sheet.</param>
/// <param name="Rows">Those that are not empty, made anew as they are enumerated.</param>
internal sealed record RowSource(string Name, char? Separator, IEnumerable<SourceRow> Rows);
