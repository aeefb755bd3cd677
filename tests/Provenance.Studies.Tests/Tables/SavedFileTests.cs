using System.Text;
using Provenance.Marine.Studies.Problems;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles;
using Provenance.Studies.StudyFiles.Tables;
using Provenance.Studies.StudyFiles.Text;

namespace Provenance.Studies.Tests.Tables;

/// <summary>Files as people save them.</summary>
public class SavedFileTests
{
    private const string Plain = "x,r,name\n0.5,1250,Größe\n-1.25,0.002,b\n";

    public static TheoryData<string> Encodings => ["utf-8", "utf-8 marked", "utf-16", "utf-16 marked", "utf-16BE marked", "utf-32 marked", "windows-1252"];

    private static string Saved(string text, string encoding)
    {
        var name = encoding.Split(' ')[0];
        var code = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        return TextFile.Decode([.. encoding == name ? [] : code.GetPreamble(), .. code.GetBytes(text.ReplaceLineEndings("\r\n"))], "file");
    }

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Every_encoding_gives_the_same_text(string encoding) => Assert.Equal(Plain, Saved(Plain, encoding));

    [Fact]
    public void A_stray_byte_spoils_nothing_else_in_UTF8() => Assert.Equal("Größe 20°", TextFile.Decode([.. "Größe 20"u8, 0xB0], "file"));

    [Theory]
    [InlineData(Plain)]
    [InlineData(" X , R ,Name\n\n 0.5 , 1.25D+03 , Größe \n,,\n-1.25,2.0d-3,b")]
    [InlineData("Offsets, model 5470\n\nx;r;name\n0,5;1.250,0;Größe\n-1,25;0,002;b\n")]
    [InlineData("sep=;\n# measured\nx;r;name;\n0.5;1250;\"Größe\";\n−1.25;2e-3;b;\n")]
    [InlineData("x\tr\tname\n0,5\t1250\tGröße\n-1,25\t0,002\tb\n")]
    [InlineData("   x      r  name\n 0.5   1250  Größe\n-1.25  .002  b\n")]
    [InlineData("name,r,x\nGröße,\"1,250.0\",0.5\nname,r,x\nb,0.002,-1.25\n")]
    public void Every_form_gives_the_same_table(string text) => Assert.Equal(
        [(0.5, 1250, "Größe"), (-1.25, 0.002, "b")],
        TableReader.Parse(text, "t.csv", "x", "r").Rows.Select(row => (row.Number("x"), row.Number("r"), row.Text("name"))));

    [Theory]
    [InlineData("x,r\n1,\"1,250\"\n", "t.csv:2: The comma in \"1,250\" may mark decimals or thousands.")]
    [InlineData("x;r\n0,5;1\n0.5;2\n", "t.csv:3: \"0,5\" on line 2 has a decimal comma")]
    [InlineData("x,r\n0,5,1,5\n", "separate the cells by semicolons")]
    [InlineData("x,radius\n1,2\n", "no column \"r\"")]
    [InlineData("", "empty")]
    public void An_ambiguous_table_is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => TableReader.Parse(text, "t.csv", "x", "r")).Message, StringComparison.Ordinal);

    [Fact]
    public void A_study_file_is_the_same_in_other_letter_case_and_with_Fortrans_numbers() => Assert.Equal(
        App.UnbrokenFingerprint("{seed: 1, problem: {type: bnh}, variables: {x1: {max: 2.5}}, stop: {evaluations: 10}}"),
        App.UnbrokenFingerprint(Saved(
            "\n\nSeed : 1\nPROBLEM:\n  Type:  BNH \nvariables:\n  X1: {Max: 0.25D+01}\nStop: {Evaluations: 1.0D+01}\n", "utf-16 marked")));

    [Theory]
    [InlineData("problem:\n  type:\u00A0bnh\n  more: 1\n", "Line 2 has a no-break space")]
    [InlineData("problem: {type: bnh}\nvariables:\n  x1:\n    max: 2,5\n", "decimal point")]
    public void A_study_file_that_cannot_be_read_names_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidStudyException>(() => new StudyFile(text, "s.yaml").Resolve(MarineCatalogs.All))
            .Message, StringComparison.Ordinal);
}
