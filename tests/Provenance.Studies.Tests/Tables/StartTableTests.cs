using Provenance.Evolution.Decisions;
using Provenance.Marine.Studies.Problems;
using Provenance.Numerics;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Studies.Tests.Tables;

public sealed class StartTableTests : IDisposable
{
    private const string Study = """
        problem:
          type: remote
          variables:
            - { name: span, min: -9000, max: 9000, unit: m }
            - { name: foil, type: choice, values: ["0009", "+tab", "2,5", "#4", "1 200"] }
            - { name: generation, min: -9000, max: 9000 }
          objectives: [{ name: lift, unit: kN }]
        start: t.csv
        """;

    private static readonly string[] Foils = ["0009", "+tab", "2,5", "#4", "1 200"];

    private readonly Scratch scratch = new();
    private readonly ReadingNotes notes = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task What_an_export_writes_reads_back()
    {
        await using (var file = File.Create(scratch["t.csv"]))
        await using (var table = new TableWriter(file))
        {
            await table.WriteRow(["variant", "generation", "parents", "feasible", "onFront", "span", "foil", "generation_", "lift", "violation"]);
            foreach (var (i, foil) in Foils.Index())
                await table.WriteRow([i + 1, 0, "12 345", true, false, -0.5, foil, 1.125, 7.5, 0]);
        }

        Assert.Equal(Foils.Select(foil => (-0.5, foil, 1.125, (double?)7.5)), Start().Select(Values));
    }

    [Fact]
    public void Units_are_converted_to_the_problems_and_every_column_is_accounted_for()
    {
        scratch.Write("t.csv", "foil,Span [mm],generation,lift (kN),by\n#4,1250,3,8,Ann\n");

        Assert.Equal((1.25, "#4", 3, 8), Values(Assert.Single(Start())));
        Assert.Matches("(?s)converted from mm to m.*1 with results. Columns passed over: \"by\"", string.Join('\n', notes.Notes));
    }

    [Theory]
    [InlineData("span,foil,generation,lift\nm,-,-,N\n1,0009,1,1", "t.csv:1: \"lift\" is given in \"N\", but the problem has it in kN.")]
    [InlineData("span,foil,generation\n5%,0009,1", "t.csv:2: For \"span\", \"5%\" is not a finite number.")]
    [InlineData("span;foil;generation\n900;0009;1\n1.100;0009;2", "t.csv:3: The point in \"1.100\"")]
    public void A_number_whose_meaning_is_in_doubt_is_refused(string text, string message)
    {
        scratch.Write("t.csv", text);

        Assert.Contains(message, Assert.Throws<BadInputException>(Start).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Known_designs_in_random_layouts_are_read_right_and_once_damaged_are_right_or_refused()
    {
        var draws = new Draws(17, "layouts");
        var refused = 0;
        for (var attempt = 0; attempt < 600; attempt++)
        {
            double Number() => (draws.Below(1_000_000) - 500_000) / 100.0;
            var known = Enumerable.Range(0, 2 + draws.Below(4))
                .Select(_ => (Span: Number(), Foil: Foils[draws.Below(Foils.Length)], Count: Number(), Lift: (double?)Number()))
                .ToList();
            var table = new RandomTable(
                draws,
                [new("span", "m"), new("foil", null), new("generation", null), new("lift", "kN")],
                [.. known.Select(design => new object[] { design.Span, design.Foil, design.Count, design.Lift! })]);

            scratch.Write("t.csv", table.Text);
            Assert.True(Outcome()?.SequenceEqual(known), table.Text);

            var damaged = table.Damaged();
            scratch.Write("t.csv", damaged);
            var found = Outcome();
            refused += found is null ? 1 : 0;

            // A design whose result is lost is evaluated, which records nothing wrong.
            var filled = found?.Zip(known, (read, meant) => (read.Item1, read.Item2, read.Item3, read.Item4 ?? meant.Lift));
            Assert.True(filled?.SequenceEqual(known) ?? true, damaged);
        }
        Assert.InRange(refused, 300, 599);
    }

    private static (double, string, double, double?) Values(StartingDesign design) =>
        (design.Variables[0], design.Variables.LabelAt(1)!, design.Variables[2], design.Results?.Find("lift"));

    private List<(double, string, double, double?)>? Outcome()
    {
        try
        {
            return [.. Start().Select(Values)];
        }
        catch (BadInputException refusal)
        {
            Assert.Matches(@"t\.csv:\d+: ", refusal.Message);
            return null;
        }
    }

    private IReadOnlyList<StartingDesign> Start() =>
        new StudyFile(Study, "s.yaml", scratch.Path) { Notes = notes }.Resolve(MarineCatalogs.All).Definition.Start!;
}
