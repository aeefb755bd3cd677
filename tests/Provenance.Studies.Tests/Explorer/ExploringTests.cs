using System.Net;
using Provenance.Studies.Model;
using Provenance.Studies.Queries;
using Provenance.Studies.Queries.Exploring;
using Provenance.Studies.Queries.Fronts;
using Provenance.Studies.Queries.Lineage;
using Provenance.Studies.Queries.Variants;

namespace Provenance.Studies.Tests.Explorer;

/// <summary>What the explorer draws, against the full lists.</summary>
public class ExploringTests(Postgres postgres)
{
    private App App => postgres.App;

    [Fact]
    public async Task A_scatter_counts_every_design_once_and_keeps_the_ends_of_the_front()
    {
        var study = await App.Run(App.Study(evaluations: 400));
        var designs = (await App.Send(new ListVariants(study, Paging.Everything, At: 300))).Items.Where(variant => variant.ReusedFrom is null).ToList();
        var front = (await App.Send(new GetFront(study, Paging.Everything, 300))).Items.Select(member => member.Variant).ToList();

        var scatter = await App.Send(new GetScatter(study, [Place.Front, Place.Infeasible], At: 300, Most: 8));

        Assert.Equal(
            [front.Count, designs.Count(design => design.Feasible) - front.Count, designs.Count(design => !design.Feasible), 0],
            scatter.Layers.Select(layer => layer.Count));
        var drawn = scatter[Place.Front].Variants.Select(member => member.Variant).ToList();
        Assert.Equal((8, front[0], front[^1]), (drawn.Count, drawn[0], drawn[^1]));
        Assert.Empty(drawn.Except(front));
        Assert.InRange(scatter[Place.Infeasible].Variants.Count, 1, 20);
        Assert.All(scatter[Place.Infeasible].Variants, variant => Assert.False(variant.Feasible));
        Assert.Empty(scatter[Place.Dominated].Variants);
        Assert.Equal((await App.Show(study)).Front!.Select(member => member.Objectives[0]).Order(), scatter.LatestFront.Select(point => point[0]).Order());
    }

    [Fact]
    public void A_sample_is_part_of_any_larger_one_and_out_of_step_with_the_population()
    {
        int[] variants = [.. Enumerable.Range(1, 100_000)];
        var sample = Thinning.Sample(variants, 1000);

        Assert.InRange(sample.Count, 990, 1010);
        Assert.Empty(sample.Except(Thinning.Sample(variants, 3000)));
        Assert.Equal(100, sample.DistinctBy(variant => variant % 100).Count());
    }

    [Fact]
    public async Task Correlations_and_spreads_follow_from_the_problem()
    {
        // In TNK the objectives are the variables themselves, and along a front of two objectives one falls as the other rises.
        var study = await App.Run(App.Study(evaluations: 200));
        var everywhere = await App.Send(new GetCorrelations(study));
        var alongFront = await App.Send(new GetCorrelations(study, FrontOnly: true));
        Assert.Equal(1, everywhere.Variables[0].Coefficients[0]!.Value, 1e-12);
        Assert.Equal(-1, alongFront.Variables[0].Coefficients[1]!.Value, 1e-12);

        var values = (await App.Send(new GetPopulation(study, Paging.Everything))).Items.Select(member => member.Variables[1]).Order().ToList();
        var last = (await App.Send(new GetVariableHistory(study)))[1].Generations[^1];
        Assert.Equal((19, values[0], values[9]), (last.Generation, last.Min, last.Max));
        Assert.Equal((values[4] + values[5]) / 2, last.Median, 1e-12);

        var ancestors = (await App.Send(new GetAncestors(study, 200, Paging.Everything))).Items;
        var ancestry = await App.Send(new GetAncestry(study, 200));
        Assert.Equal((ancestors.Count, ancestors.Count(ancestor => ancestor.Generation == 0)), (ancestry.Ancestors, ancestry.Founders));
    }

    [Fact]
    public async Task A_run_that_is_opened_serves_every_view_until_it_is_stopped()
    {
        using var folder = new Scratch();
        var file = folder.Write("study.yaml", App.Study("four-species", "pareto-ga", evaluations: 60, population: 16));
        var start = Executable.Provenance(await postgres.NewDatabase(), "run", file, "--open", "--json");
        start.Environment["BROWSER"] = "echo";
        using var run = new Executable(start);
        var url = new Uri((await run.Printed("stays at")).Split(' ').Single(word => word.StartsWith("http", StringComparison.Ordinal)));

        await using var server = new Server(url);
        string[] views =
        [
            "", "?z=generation&show=dominated&at=0", "?show=boundary&colour=x1", "/trade-offs?range=0:1:x1&sort=species", "/convergence", "/variables",
            "/record?stream=journal", "/sensitivity/indices", "/record/1", "/run", "/verify",
            "/variants/1/family", "/variants/60/family?y=species", "/variants/60/versus?other=1",
        ];
        foreach (var view in views)
            Assert.Equal((view, HttpStatusCode.OK), (view, (await server.Send(HttpMethod.Get, url + view)).Status));
        var missing = await server.Send(HttpMethod.Get, $"{url}/variants/61");
        Assert.Equal(HttpStatusCode.NotFound, missing.Status);
        Assert.Contains("Its variants are 1 to 60", missing.Text, StringComparison.Ordinal);

        Assert.Equal("completed", (string?)(await run.Terminate()).Succeeded().Json["status"]);
    }
}
