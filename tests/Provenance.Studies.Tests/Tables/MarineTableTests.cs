using Provenance.Marine.Studies.Analyzing.Hulls;
using Provenance.Marine.Studies.Problems;
using Provenance.Marine.Studies.Tables;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Studies.Tests.Tables;

/// <summary>Blades, wakes and offsets as they are published.</summary>
public sealed class MarineTableTests : IDisposable
{
    private const string Header = "r_R,c_D,P_D,skew_deg,rake_D,t_c,f_c\n";
    private const string Sections = "0.25,0.2,1.2,0,0,0.18,0.03\n0.5,0.4,1.1,15,0.02,0.05,0.02\n1,0.1,1,45,0.05,0.04,0.01\n";
    private const string Hull = "0,0\n1,0.5\n4,0.6\n7,0.3\n9,0\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("r/R,c/D,P/D,Skew (deg),Rake/D,t/c,f/c\n" + Sections, "\"r/R\" as r_R")]
    [InlineData("Radius (r/R),Chord (c/D),Pitch P/D,θs [°],iG/D,t0/c,fmax/c\n" + Sections, "\"Chord (c/D)\" as c_D")]
    [InlineData("r/R,c/D,P/D,skew,rake/D,t/c,f/c\n-,-,-,deg,-,-,-\n" + Sections, "\"skew\" in deg")]
    [InlineData(Header + "1,0.1,1,45,0.05,4%,1 %\n0.5,0.4,1.1,15,0.02,5%,2%\n0.25,0.2,1.2,0,0,18%,3%", "tip to hub")]
    [InlineData("r/R,c/R,P/D,skew_deg,rake/R,t/D [%],f/D\n0.25,0.4,1.2,0,0,3.6,0.006\n0.5,0.8,1.1,15,0.04,2,0.008\n"
        + "1,0.2,1,45,0.1,0.4,0.001", "converted to t/c")]
    [InlineData("r [m],Chord [mm],Pitch [mm],Skew [deg],Rake [cm],Thickness [mm],Camber [mm]\n0.25,400,2400,0,0,72,12\n"
        + "0.5,800,2200,15,4,40,16\n1,200,2000,45,10,8,2", "diameter is taken as 2 m")]
    public void A_blade_is_the_same_in_every_form_and_a_note_says_how_it_was_taken(string text, string note)
    {
        var table = TableReader.Parse(text, "b.csv", BladeTable.Layout);
        static IEnumerable<double> Figures(BladeRow row) =>
            [row.R_R, row.C_D, row.P_D, row.Skew_deg, row.Rake_D!.Value, row.T_c!.Value, row.F_c!.Value];

        Assert.Equal(
            Sections.Split([',', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(double.Parse),
            BladeTable.Read(table).SelectMany(Figures).Select(figure => Math.Round(figure, 12)));
        Assert.Contains(note, string.Join('\n', table.Notes.Notes), StringComparison.Ordinal);
        Assert.Empty(table.Notes.Warnings);
    }

    [Fact]
    public void Skew_and_rake_may_be_left_out_and_pitch_may_be_an_angle()
    {
        var table = TableReader.Parse("r/R c/D Pitch [deg] t/c f/c\n0.25 0.2 45 0.2 0\n0.5 0.4 45 0.1 0\n1 0 30 - -", "b.csv", BladeTable.Layout);

        var middle = BladeTable.Read(table)[1];

        Assert.Equal(Math.PI / 2, middle.P_D, 1e-12);
        Assert.Equal((0, 0), (middle.Skew_deg, middle.Rake_D));
        Assert.Contains("b.csv: With no column, taken as 0: skew_deg, rake_D.", table.Notes.Notes);
    }

    [Theory]
    [InlineData("c_D", "chord [mm]", "b.csv:1: The column \"chord [mm]\" cannot be taken as c_D. Give the ratio")]
    [InlineData("rake_D", "rake [deg]", "b.csv:1: The column \"rake [deg]\" cannot be taken as rake_D.")]
    [InlineData("skew_deg", "skew/D", "b.csv:1: The column \"skew/D\" cannot be taken as skew_deg.")]
    [InlineData("skew_deg", "skwe_deg", "b.csv:1: The column \"skwe_deg\" is not known.")]
    [InlineData("P_D", "H/D", "b.csv:1: The header has no column \"P_D\".")]
    public void A_heading_that_leaves_doubt_gets_one_message(string good, string bad, string message) => Assert.StartsWith(
        message,
        Assert.Throws<BadInputException>(() => BladeTable.Read(TableReader.Parse(Header.Replace(good, bad) + Sections, "b.csv", BladeTable.Layout))).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData(Header + "0.25,0.2,1,0,0,0.04,0\n0.5,0.4,1,0,0,0.02,0\n1,0.1,1,0,0,0.003,0", "Is the column t/D?")]
    [InlineData("r/R,c/D,P/D,t/c,f/c,t/D\n0.25,0.2,1,0.2,0,0.04\n0.5,0.4,1,0.1,0,0.02\n1,0.1,1,0.1,0,0.01", "disagree on line 3")]
    public void An_implausible_or_contradictory_blade_gets_a_warning(string text, string warning)
    {
        var table = TableReader.Parse(text, "b.csv", BladeTable.Layout);

        BladeTable.Read(table);

        Assert.Contains(warning, table.Notes.Warnings[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("r/R,θ [deg],Vx/V\n0.4,0,0.5\n0.4,90,0.7\n0.4,180,0.8\n1,0,0.6\n1,90,0.9\n1,180,1")]
    [InlineData("r_R,theta_deg,Va_Vs\n0.4,0,0.5\n,90,0.7\n,180,0.8\n1,0,0.6\n,90,0.9\n,180,1")]
    [InlineData("r_R,theta_deg,Va/Vs [%]\n0.4,360,50\n0.4,270,70\n0.4,180,80\n1,360,60\n1,270,90\n1,180,100")]
    [InlineData("Model 12\nangle;0,4;1,0\n0;0,5;0,6\n90;0,7;0,9\n180;0,8;1")]
    [InlineData(",0.4R,1.0R\n0,0.5,0.6\n-90,0.7,0.9\n-180,0.8,1")]
    [InlineData("r/R 0 90 180\n0.4 0.5 0.7 0.8\n1 0.6 0.9 1")]
    public void A_wake_is_the_same_in_every_form(string text)
    {
        var field = WakeRow.ToField(WakeSurveyTable.Read(WakeSurveyTable.Load(scratch.Write("w.csv", text))));

        (double Radius, double Angle, double Axial)[] survey =
            [(0.4, 0, 0.5), (0.4, 90, 0.7), (0.4, 180, 0.8), (0.4, 270, 0.7), (1, 0, 0.6), (1, 90, 0.9), (1, 180, 1), (1, 270, 0.9)];
        var whole = WakeRow.ToField(survey.Select(at => new WakeRow { R_R = at.Radius, Theta_deg = at.Angle, Va_Vs = at.Axial }));
        Assert.All(survey, at => Assert.Equal(whole.At(at.Radius, at.Angle).Axial, field.At(at.Radius, at.Angle).Axial, 1e-12));
    }

    [Fact]
    public void A_study_reads_a_wake_as_analyze_does_and_passes_on_the_warning_that_0_and_360_differ()
    {
        scratch.Write("w.csv", "theta,0.4,1\n0,0.5,0.6\n90,0.7,0.9\n180,0.8,1\n270,0.7,0.9\n360,0.5,0.85");
        var told = new List<string>();

        var wake = Study(new ReadingNotes(told.Add)).Definition.Problem.Settings.GetProperty("wake").GetProperty("table");

        Assert.Equal(10, wake.GetArrayLength());
        Assert.Matches("^Warning: .*w.csv: .*line 2.*line 6.*differ by 0.25", told[^1]);
    }

    [Theory]
    [InlineData("r/R,theta_deg,Va [m/s]\n0.4,0,3\n0.4,90,4", "w.csv:1: The column \"Va [m/s]\" cannot be taken as Va_Vs.")]
    [InlineData("r_R,theta_deg,Va_Vs,Vt_Vs\n0.4,0,0.5,0\n0.4,90,0.6,", "w.csv:3: The column \"Vt_Vs\" has no value here.")]
    [InlineData("r_R,theta_deg,Va_Vs\n0.4,0,0.5\n0.4,90,0.6\n,180,0.6", "w.csv:4: The column \"r_R\" has no value here.")]
    public void A_studys_wrong_table_gets_one_message_with_the_tables_line(string text, string message)
    {
        scratch.Write("w.csv", text);

        var refusal = Assert.Throws<BadInputException>(() => Study(null)).Message;

        Assert.Contains(message, Assert.Single(refusal.Split('\n')), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("x (ft),r (ft)\n" + Hull, null)]
    [InlineData("x,Radius\nm,mm\n0,0\n1,500\n4,600\n7,300\n9,0", null)]
    [InlineData("x [ft],r [in]\n0,0\n1,6\n4,7.2\n7,3.6\n9,0", null)]
    [InlineData("x,r\n9,0\n7,0.3\n4,0.6\n1,0.5\n0,0", "first row is taken as the tail")]
    public void Offsets_are_the_same_in_every_form(string text, string? warning)
    {
        var table = OffsetsTable.Load(scratch.Write("o.csv", text));

        var hull = OffsetsTable.ToHull(table);

        Assert.Equal(9, hull.Length);
        Assert.Equal(0.5, 9 * hull.RadiusAt(1.0 / 9), 1e-12);
        Assert.Equal(warning is null ? [] : [true], table.Notes.Warnings.Select(told => told.Contains(warning!, StringComparison.Ordinal)));
    }

    [Fact]
    public void Offsets_over_different_lengths_are_refused_if_the_header_says_so_and_else_get_a_warning()
    {
        const string Shares = "0,0\n0.1,0.6\n0.5,1\n0.9,0.6\n1,0";
        var bare = OffsetsTable.Load(scratch.Write("bare.csv", $"x,r\n{Shares}"));
        var headed = OffsetsTable.Load(scratch.Write("headed.csv", $"x/L,r/Rmax\n{Shares}"));

        OffsetsTable.ToHull(bare);

        Assert.Contains("different units", Assert.Single(bare.Notes.Warnings), StringComparison.Ordinal);
        Assert.Contains("same length", Assert.Throws<BadInputException>(() => OffsetsTable.ToHull(headed)).Message, StringComparison.Ordinal);
    }

    private ResolvedStudy Study(ReadingNotes? notes) =>
        new StudyFile("problem: { type: wake-propeller, wake: { table: w.csv } }", "s.yaml", scratch.Path) { Notes = notes }
            .Resolve(MarineCatalogs.All);
}
