using System.Text.RegularExpressions;
using Provenance.Marine.Studies.Papers;
using Provenance.Marine.Studies.Papers.Reproducing;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Tests.Papers;

public class PapersTests(Postgres postgres)
{
    private readonly App app = postgres.App;

    [Fact]
    public async Task Suen_and_Kouh_absorb_more_power_than_they_were_given_and_a_recorded_run_has_the_same_fingerprint()
    {
        var report = await Reproduce("suen-kouh");
        var rows = report.Tables.SelectMany(table => table.Rows).ToDictionary(row => row.Quantity);
        var thrust = rows["Case 1: more thrust than by iteration (%)"];
        var power = rows["Case 1: more power for that thrust (%)"];
        AssertTabled(rows.Values.Except([thrust, power]));
        AssertDocumented($"We too find {thrust.Ours} % more thrust, but for {power.Ours} % more power");
        var ours = rows.Values.ToDictionary(row => row.Quantity, row => row.OurValue ?? 0);

        // The optima are those of a grid search with the load held exactly.
        Assert.All([(1, 0.7517), (2, 0.7519), (3, 0.6557), (4, 0.6483)], best => Assert.Equal(best.Item2, ours[$"Case {best.Item1}: efficiency"], 0.0005));
        Assert.Equal(466.7, ours["Case 1, GA: power absorbed (kW)"], 0.05);
        Assert.Equal(504.2, ours["Case 2, GA: power absorbed (kW)"], 0.05);
        Assert.Equal(report.Studies[0].Fingerprint, (await app.Show(await app.Run(Example.Named(report.Studies[0].Example).Text))).Fingerprint);
    }

    [Fact]
    public async Task Our_fronts_dominate_every_feasible_design_of_Tascon_and_Mora()
    {
        var report = await Reproduce("tascon-mora");
        var fronts = report.Tables[0].Rows.ToDictionary(row => row.Quantity);

        AssertTabled(fronts.Values.Where(row => row.OurValue is not null));
        AssertTabled(report.Tables.Skip(1).SelectMany(table => table.Rows));
        Assert.All([20, 30], angle =>
        {
            var feasible = fronts[$"{angle}°: printed designs that are feasible"];
            var dominated = fronts[$"{angle}°: of those, dominated by our front in our model"].Ours;
            var lead = fronts[$"{angle}°: our front against the closest, in its worse objective"].Ours.TrimStart('-');
            Assert.Equal(feasible.Ours, dominated);
            AssertDocumented($"At {angle}°, {feasible.Ours} of the paper's {feasible.Printed} designs meet its own constraints. "
                + $"Our front dominates {dominated} of them: for each it has a design that is "
                + $"better in both turning diameter and resistance, by at least {lead}.");
        });
    }

    [Fact]
    public void The_docs_hold_the_assumptions_of_every_paper() =>
        Assert.All(PaperCatalog.All.SelectMany(paper => paper.Assumptions), AssertDocumented);

    [Fact]
    public async Task An_unknown_paper_is_refused_with_the_nearest_name()
    {
        var finished = await Executable.Run(app.Location, "papers", "suen");

        Assert.Equal(2, finished.Status);
        Assert.Contains("Did you mean \"suen-kouh\"?", finished.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_front_is_counted_by_species()
    {
        var summary = await app.Show(await app.Run(App.Study("four-species", "pareto-ga", evaluations: 60)));

        Assert.All(["a", "b", "c", "d"], species => Assert.Equal(summary.Front!.Count(variant => variant.Species == species), summary.FrontSpecies![species]));
        Assert.Equal(summary.FrontSize, summary.FrontSpecies!.Pairs.Sum(count => count.Number));
    }

    private static void AssertTabled(IEnumerable<PaperRow> rows) =>
        Assert.All(rows, row => AssertDocumented($"| {row.Quantity} | {row.Printed} | {row.Ours} | {row.Difference} |"));

    /// <summary>The page may break the text over several lines.</summary>
    private static void AssertDocumented(string text)
    {
        var page = File.ReadAllText(Repository.PathOf("docs/validation/papers.md"));
        Assert.Contains(text, Regex.Replace(page, @"\s+", " "), StringComparison.Ordinal);
    }

    private async Task<PaperReport> Reproduce(string name) =>
        Assert.Single(await app.Send(new ReproducePapers(name, Workers: 2)));
}
