using Provenance.Evolution.Settings;
using Provenance.Marine.Studies.Analyzing.Hulls;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Studies.Tests.Analyzing;

public sealed class AnalyzeHullTests(Postgres postgres)
{
    private const string Ball = "x,r\n0,0\n1,3\n2,4\n5,5\n8,4\n9,3\n10,0\n";

    [Fact]
    public async Task The_command_gives_the_stations_in_lengths_and_writes_them_as_a_table()
    {
        using var scratch = new Scratch();

        var answer = (await Executable.Run(
            postgres.App.Location, "analyze", "hull", "--offsets", Repository.PathOf("examples/analyze/suboff.csv"),
            "--reynolds", "1.2e7", "--trip", "0.05", "--table", scratch["stations.csv"], "--json")).Succeeded().Json;

        var stations = answer["stations"]!.AsArray();
        var middle = stations.MinBy(station => Math.Abs((double)station!["x"]! - 0.5))!;
        Assert.Equal((0.0, 1.0), ((double)stations[0]!["x"]!, (double)stations[^1]!["x"]!));
        Assert.Equal(-0.034, (double)middle["cp"]!, 0.02);
        Assert.Equal(0.00267, (double)middle["cf"]!, 0.00015);
        Assert.InRange((double)middle["shapeFactor"]!, 1.25, 1.4);
        Assert.Equal(5.988, (double)answer["wettedArea"]!, 0.005);
        Assert.Empty(answer["warnings"]!.AsArray());
        Assert.Equal(stations.Count, TableReader.Load(scratch["stations.csv"], "cp", "shapeFactor").Rows.Count);
    }

    [Fact]
    public async Task A_ball_has_its_suction_peak_and_a_warning_that_it_separates()
    {
        var ball = await Analyze(Ball);

        Assert.Equal(-1.25, ball.Stations.Min(station => station.Cp), 0.005);
        Assert.Contains("separates", Assert.Single(ball.Warnings));
    }

    [Theory]
    [InlineData("# A hull\nx,r\n0,0.1\n1,0.2\n2,0\n", "hull.csv:3: At row 1 of the offsets, the nose is open")]
    [InlineData("x r\n0 0\n1 0.2\n2 -0.1\n3 0\n", "hull.csv:4: At row 3 of the offsets, the radius is negative")]
    [InlineData("x;r\n0;0\n1;0,2\n0,9;0,3\n3;0\n", "hull.csv:4: At row 3 of the offsets, the profile crosses back")]
    [InlineData("x,r\n0,0\n#N/A,0.2\n2,0.2\n3,0\n", "hull.csv:3: In the column \"x\"")]
    [InlineData("x,r\n0,0\n0.05,0.5\n0.2,0.07\n0.5,0.08\n0.8,0.05\n1,0\n", "hull.csv:4: At row 3 of the offsets, a fair curve through the points sinks")]
    [InlineData("x\n0\n1\n", "hull.csv:1: The header has no column \"r\"")]
    public async Task Bad_offsets_get_the_row_and_the_cause(string offsets, string message) =>
        Assert.StartsWith(message, (await Assert.ThrowsAsync<BadInputException>(() => Analyze(offsets))).Message);

    [Fact]
    public async Task A_trip_in_per_cent_is_refused() =>
        Assert.Contains("fraction of the hull's length", (await Assert.ThrowsAsync<InvalidSettingsException>(() => Analyze(Ball, trip: 5))).Message);

    private Task<HullAnalysis> Analyze(string offsets, double? trip = null) =>
        postgres.App.Send(new AnalyzeHull(TableReader.Parse(offsets, "hull.csv", "x", "r"), 1e7, trip));
}
