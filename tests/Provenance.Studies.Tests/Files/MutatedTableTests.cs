using System.Text.Json;
using System.Text.RegularExpressions;
using Provenance.Marine.Studies.Analyzing.Hulls;
using Provenance.Marine.Studies.Analyzing.Propellers;
using Provenance.Numerics;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Studies.Tests.Files;

/// <summary>Seeded damage to users' tables, all the way through the solvers. Each case ends in a refusal, or in figures that are finite.</summary>
public partial class MutatedTableTests(Postgres postgres)
{
    private const string Offsets = "x,r\n0,0\n0.05,0.04\n0.2,0.07\n0.5,0.08\n0.8,0.05\n1,0\n";

    private const string Blade = """
        r_R,c_D,P_D,skew_deg,rake_D,t_c,f_c
        0.25,0.2,1.2,0,0,0.18,0.03
        0.6,0.35,1.2,15,0.02,0.05,0.02
        0.9,0.28,1.2,30,0.04,0.025,0.015
        1,0,1.2,45,0.05,,
        """;

    private static readonly string[] OddCells = ["", "0", "-1", "1", "0.5", "1e-320", "1e-9", "1e9", "1e308", "NaN", "#N/A", "x", "\"", "1,5", "1 000"];

    private static readonly string Wake = "r_R,theta_deg,Va_Vs,Vt_Vs,Vr_Vs\n" + string.Concat(
        from radius in new[] { 0.3, 1 } from angle in new[] { 0, 90, 180, 270 } select $"{radius},{angle},{(angle == 0 ? 0.5 : 0.8)},0,0\n");

    [Fact]
    public Task Offsets_are_refused_or_solved() =>
        Damage(Offsets, 150, async text => await postgres.App.Send(new AnalyzeHull(TableReader.Parse(text, "hull.csv", "x", "r"), 1e7, null)));

    [Fact]
    public Task A_blade_is_refused_or_solved() => Damage(Blade, 150, async text => await postgres.App.Send(Coarse(text)));

    [Fact]
    public Task A_wake_is_refused_or_solved() =>
        Damage(Wake, 100, async text => await postgres.App.Send(Coarse(Blade) with { Wake = TableReader.Parse(text, "wake.csv"), Harmonics = 1 }));

    private static AnalyzePropeller Coarse(string blade) => new(TableReader.Parse(blade, "blade.csv"), 4, [0.9]) { Chordwise = 8, Spanwise = 6 };

    private static async Task Damage(string table, int attempts, Func<string, Task<object>> solve)
    {
        var (draws, refused) = (new Draws(1, table), 0);
        for (var attempt = 0; attempt < attempts; attempt++)
        {
            var text = draws.Chance(0.3) ? Spoil(Spoil(table, draws), draws) : Spoil(table, draws);

            // JSON has no form for a figure that is not finite.
            var fault = await Record.ExceptionAsync(async () => JsonSerializer.Serialize(await solve(text), Wire.Options));

            Assert.True(fault is null or RefusalException { Message.Length: > 0 }, $"{text}\n{fault}");
            refused += fault is null ? 0 : 1;
        }
        Assert.InRange(refused, attempts / 10, attempts - attempts / 20);
    }

    private static string Spoil(string text, Draws draws)
    {
        const string Marks = ",;\t \"#\n.-e0";
        var (lines, numbers, at) = (text.Split('\n').ToList(), Number().Matches(text), draws.Below(text.Length - 4));
        var (line, number) = (draws.Below(lines.Count), numbers[draws.Below(numbers.Count)]);
        return draws.Below(6) switch
        {
            0 => text.Remove(at, 1 + draws.Below(4)),
            1 => text.Insert(at, $"{Marks[draws.Below(Marks.Length)]}"),
            2 => string.Join('\n', [.. lines[..line], lines[draws.Below(lines.Count)], .. lines[line..]]),
            3 => string.Join('\n', lines.Where((_, i) => i != line)),
            _ => text.Remove(number.Index, number.Length).Insert(number.Index, OddCells[draws.Below(OddCells.Length)]),
        };
    }

    [GeneratedRegex("[0-9.]+")]
    private static partial Regex Number();
}
