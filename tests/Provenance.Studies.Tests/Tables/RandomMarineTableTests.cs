using Provenance.Marine.Studies.Analyzing.Hulls;
using Provenance.Marine.Studies.Analyzing.Propellers;
using Provenance.Marine.Studies.Tables;
using Provenance.Numerics;
using Provenance.Studies.Model;

namespace Provenance.Studies.Tests.Tables;

/// <summary>Known values in random layouts are read right; once damaged, they are right or refused.</summary>
public sealed class RandomMarineTableTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Draws draws = new(17, "marine layouts");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Blades() => Check(
        [new("r/R", null), new("c_D", null), new("P/D", null), new("Skew", "deg"), new("t/c", null), new("f/c", null)],
        () => [.. Enumerable.Range(1, 4).Select(i => new[] { i / 4.0, Share(), 1 + Share(), i * 5, Share(), 0.02 })],
        path => BladeTable.Read(PropellerTables.LoadGeometry(path))
            .SelectMany(row => new[] { row.R_R, row.C_D, row.P_D, row.Skew_deg, row.T_c!.Value, row.F_c!.Value }));

    [Fact]
    public void Wakes() => Check(
        [new("r/R", null), new("theta", "deg"), new("Va/Vs", null), new("Vt_Vs", null)],
        () => [.. Enumerable.Range(0, 8).Select(i => new[] { 0.5 + i / 4 * 0.5, i % 4 * 90, 0.5 + Share(), -Share() })],
        path => WakeSurveyTable.Read(PropellerTables.LoadWake(path))
            .SelectMany(row => new[] { row.R_R, row.Theta_deg, row.Va_Vs, row.Vt_Vs }));

    [Fact]
    public void Offsets() => Check(
        [new("x", "ft"), new("r", "ft")],
        () => [[0, 0], [2, 1 + Share()], [5, 1.5 + Share()], [8, 1 + Share()], [10, 0]],
        path =>
        {
            var hull = OffsetsTable.ToHull(OffsetsTable.Load(path));
            double[] stations = [0, 2, 5, 8, hull.Length];
            return stations.SelectMany(x => new[] { x, hull.Length * hull.RadiusAt(x / hull.Length) });
        });

    private double Share() => (100 + draws.Below(300)) / 1000.0;

    private void Check(RandomColumn[] columns, Func<double[][]> draw, Func<string, IEnumerable<double>> read)
    {
        var refused = 0;
        for (var attempt = 0; attempt < 300; attempt++)
        {
            var known = draw();
            var table = new RandomTable(draws, columns, [.. known.Select(row => row.Cast<object>().ToArray())]);
            bool IsRight(string text) => read(scratch.Write("t.csv", text)).Select(value => Math.Round(value, 9))
                .SequenceEqual(known.SelectMany(row => row).Select(value => Math.Round(value, 9)));

            Assert.True(IsRight(table.Text), table.Text);

            var damaged = table.Damaged();
            var fault = Record.Exception(() => Assert.True(IsRight(damaged), damaged));
            Assert.True(fault is null or BadInputException, $"{fault}");
            refused += fault is null ? 0 : 1;
        }
        Assert.InRange(refused, 200, 300);
    }
}
