using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Studies.Tests.Tables;

/// <summary>Every line below a header is read, refused or named in a note.</summary>
public sealed class TableGrammarTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("# x r\n1 2\n3 4\n", null)]
    [InlineData("# x and r are measured\n# x\tr\n1\t2\n3\t4\n", null)]
    [InlineData("x   r\n1\t2\n3\t4\n", null)]
    [InlineData("x\tr\n1 2\n3 4\n", null)]
    [InlineData("x [m]  r [m]\n-----  -----\n1 2\n3 4\n", null)]
    [InlineData("| x | r |\n|---|---|\n| 1 | 2 |\n| 3 | 4 |\n", null)]
    [InlineData("\"An open title\nx,r,remark\n1,2,\"two\nlines\"\n3,4,5\" pipe\n", null)]
    [InlineData("x,r\nmm,[mm]\n1,2\n3,4\n", "Line 2 is taken as the columns' units")]
    [InlineData("x,r\n1,2\n# faired, by eye\n3,4\n", "comments: line 3")]
    [InlineData("x,r\n1,2\n#7,8\n# 9,10\n3,4\n", "left out: lines 3, 4")]
    [InlineData("run,x,r\n#1,1,2\n## 2,0,0\nlast,3,4\n", "in spite of their #: line 2")]
    [InlineData("8,9\nx,r\n1,2\n3,4\n", "above the header are left out: line 1")]
    [InlineData("x,r,remark\n1,2\n3,4,\n", "fewer cells than the header: line 2.")]
    public void A_table_is_read_and_what_is_not_a_row_is_accounted_for(string text, string? remark)
    {
        var table = TableReader.Parse(text, "t.csv", "x", "r");

        Assert.Equal([(1, 2), (3, 4)], Points(table));
        if (remark is not null)
            Assert.Contains(remark, string.Join('\n', table.Notes.Notes.Concat(table.Notes.Warnings)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("x r z\n1 2 3\n4   6\n", "t.csv:3: The row has 2 cells and the header 3.")]
    [InlineData("x;r\n800;2\n3.600;4\n", "t.csv:3: The point in \"3.600\" may mark decimals or thousands.")]
    [InlineData("x,r,remark\n1,2,\"open\n3,4,b\n", "t.csv:2: A cell begins with a quote")]
    [InlineData("x,r,remark\n1,2,\"\n3,4,\"\n", "t.csv:2: A quote that opens here takes in the next row.")]
    [InlineData("x,r\n1,\"2\"5\n", "t.csv:2: A cell begins with a quote")]
    [InlineData("x;r\n1;2\n#BEZUG!;#BEZUG!\n", "t.csv:3: In the column \"x\", \"#BEZUG!\"")]
    [InlineData("x;r\n1;2\n#NV;4\n", "t.csv:3: In the column \"x\", \"#NV\"")]
    [InlineData("x,r\n1,2\n#####,4\n", "t.csv:3: In the column \"x\"")]
    [InlineData("run,x,r\na,1,2\n# 7,3,4\n", "t.csv:3: The line begins with # like a comment")]
    [InlineData("x [m],r\nft,ft\n1,2\n", "t.csv:2: The column \"x [m]\" has another unit here")]
    public void What_cannot_be_read_for_certain_is_refused_with_its_line(string text, string message) =>
        Assert.StartsWith(message, Refusal(() => TableReader.Parse(text, "t.csv", "x", "r")), StringComparison.Ordinal);

    [Fact]
    public void A_workbook_gives_the_sheet_that_has_the_columns_and_names_any_other_that_has()
    {
        var path = Sheets.Write(scratch["w.xlsx"], "Read me", "Model 7\n\n,x,r\n,1.125,2\n\n,3,1E-05", "x,r\n9,9");

        var table = TableReader.Load(path, "x", "r");

        Assert.Equal([(1.125, 2), (3, 1e-5)], Points(table));
        Assert.Equal([4, 6], table.Rows.Select(row => row.Line));
        Assert.Contains("[S3]", Assert.Single(table.Notes.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void An_error_in_a_workbook_is_refused_with_its_sheet_and_row() => Assert.Contains(
        "w.xlsx[S1]:3: In the column \"r\", \"#DIV/0!\"",
        Refusal(() => TableReader.Load(Sheets.Write(scratch["w.xlsx"], "x,r\n1,2\n3,#DIV/0!"), "x", "r")),
        StringComparison.Ordinal);

    [Fact]
    public void A_cut_workbook_is_refused()
    {
        var path = Sheets.Write(scratch["w.xlsx"], "x,r\n1,2");
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..300]);

        Assert.Contains("damaged", Refusal(() => TableReader.Load(path, "x", "r")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_past_its_limit_is_refused_before_its_rows_are_made()
    {
        var text = "x,r\n" + string.Concat(Enumerable.Repeat("1,2\n", 1_000_000));
        var before = GC.GetAllocatedBytesForCurrentThread();

        var message = Refusal(() => TableReader.Parse(text, "t.csv", TableLayout.Naming(["x", "r"])));

        Assert.Equal("t.csv: The table has more than the limit of 100,000 rows.", message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, text.Length);
    }

    private static List<(double, double)> Points(Table table) => [.. table.Rows.Select(row => (row.Number("x"), row.Number("r")))];

    private static string Refusal(Func<Table> read) => Assert.Throws<BadInputException>(() => Points(read())).Message;
}
