using Provenance.Marine.Studies.Problems;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;
using Provenance.Studies.Queries.Lineage;
using Provenance.Studies.Queries.Variants;
using Provenance.Studies.Queries.Why;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Tests.Staging;

public class StageTests(Postgres postgres)
{
    private readonly App app = postgres.App;

    /// <summary>In a swarm every starting design has descendants.</summary>
    private static string Next(string start, string variables = "{}") =>
        $"{{start: {start}, variables: {variables}, {App.Study("bnh", "pso", evaluations: 40, seed: 2)[1..]}";

    /// <summary>A seed of its own gives each test a fingerprint that no other study has.</summary>
    private Task<string> First(long seed) => app.Run(App.Study("bnh", evaluations: 40, seed: 9000 + seed));

    [Fact]
    public async Task A_front_moves_into_the_new_limits_and_only_what_moved_is_evaluated_again()
    {
        var first = await app.Show(await First(1));
        var second = await app.Run(Next($"{{study: {first.Study}, results: true}}", "{x1: {max: 2}}"));

        var starts = (await app.Send(new ListVariants(second, Paging.Everything))).Items.Where(variant => variant.Origin is not null).ToList();
        Assert.Equal([false, true], starts.Select(start => start.Origin!.Moved is not null).Distinct().Order());
        foreach (var start in starts)
        {
            var (x1, x2) = first.Front!.Single(member => member.Variant == start.Origin!.Variant).Variables is var was ? (was["x1"], was["x2"]) : default;
            var told = string.Concat((await app.Send(new ExplainVariant(second, start.Variant))).Statements.Select(statement => statement.Text));
            Assert.Equal((first.Study, Math.Min(x1, 2), x2), (start.Origin!.Study, start.Variables["x1"], start.Variables["x2"]));
            Assert.Equal(4 * Math.Pow(Math.Min(x1, 2), 2) + 4 * x2 * x2, start.Objectives["f1"], 1e-12);
            Assert.Equal(
                (x1 > 2, x1 <= 2),
                (told.Contains("limits moved x1 from", StringComparison.Ordinal), told.Contains("not evaluated here", StringComparison.Ordinal)));
        }
        Assert.True((await app.Send(new VerifyStudy(second, Recompute: true))).Verified);
    }

    [Fact]
    public async Task Lineage_why_and_genes_run_back_through_three_stages()
    {
        var first = await First(2);
        await Assert.ThrowsAsync<ConflictException>(() => app.Submit(Next($"{{study: {first}, chosen: true}}")));
        await app.Send(new ChooseVariant(first, 37, "The best trade.", App.Author));
        var second = await app.Run(Next($"{{study: {first}, chosen: true}}"));
        var third = await app.Run(Next($"{{study: {second}, variants: [1]}}", "{x2: {value: 1.5}}"));

        var ancestors = (await app.Send(new GetAncestors(third, 1, Paging.Everything) { AcrossStages = true })).Items;
        var inFirst = (await app.Send(new GetAncestors(first, 37, Paging.Everything))).Items.Select(ancestor => (first, ancestor.Variant, ancestor.Depth + 2));
        Assert.Equal([(second, 1, 1), (first, 37, 2), .. inFirst], ancestors.Select(ancestor => ($"{ancestor.Stage}", ancestor.Variant, ancestor.Depth)));

        var page = await app.Send(new GetAncestors(third, 1, new Paging(Limit: 1)) { AcrossStages = true });
        Assert.Equal(37, Assert.Single((await app.Send(new GetAncestors(third, 1, new Paging(1, page.Next)) { AcrossStages = true })).Items).Variant);

        var descendants = (await app.Send(new GetDescendants(first, 37, Paging.Everything) { AcrossStages = true })).Items;
        var inThird = (await app.Send(new GetDescendants(third, 1, Paging.Everything))).Items.Select(descendant => (descendant.Variant, descendant.Depth + 2));
        Assert.Equal(
            [(1, 2), .. inThird],
            descendants.Where(descendant => $"{descendant.Stage}" == third).Select(descendant => (descendant.Variant, descendant.Depth)));

        var (genes, original) = (await app.Send(new GetGenes(third, 1)), (await app.Send(new GetGenes(first, 37)))[0]);
        Assert.Equal(
            (first, original.Origin, original.Event),
            genes[0].Earlier!.Earlier is { } arose ? ($"{arose.Stage}", arose.Origin, arose.Event) : default);
        Assert.Null(genes[1].Earlier);

        var why = (await app.Send(new ExplainVariant(third, 1))).Statements;
        Assert.Equal([first, second, ""], why.Select(statement => $"{statement.Stage}").Distinct());
        Assert.Contains(why, statement => $"{statement.Stage}" == first && statement.Text.Contains("The best trade.", StringComparison.Ordinal));
        Assert.Contains(
            (await app.Send(new ExplainVariant(third, inThird.Last().Variant))).Statements,
            statement => statement.Text == $"It descends from study {second}, by way of variant 1 (there 1).");
    }

    [Fact]
    public async Task A_stage_outlives_its_deleted_source_and_finds_a_rerun_of_it_by_the_fingerprint()
    {
        var first = await First(3);
        var second = await app.Run(Next($"{{study: {first}, variants: [40]}}"));
        async Task<VariantView?> Parent() =>
            (await app.Send(new GetAncestors(second, 1, Paging.Everything, Depth: 1) { AcrossStages = true })).Items.SingleOrDefault();

        await app.Send(new DeleteStudy(first));
        Assert.Null(await Parent());
        Assert.Contains((await app.Send(new ExplainVariant(second, 1))).Statements, statement => statement.Text == $"It was variant 40 of study {first}.");

        var rerun = await First(3);
        Assert.Equal(rerun, $"{(await Parent())!.Stage}");
    }

    [Fact]
    public async Task A_drafted_stage_fixes_and_narrows_around_its_variant_and_runs()
    {
        var first = await First(4);
        var design = (await app.Send(new GetVariant(first, 33))).Variables;

        var draft = await app.Send(new DraftStage(new() { Study = first, Variants = [33] }, Fix: ["X2"], Margin: 0.1));

        var variables = new StudyFile(draft.Text, "next.yaml").Resolve(MarineCatalogs.All).Definition.Shape.Variables;
        Assert.Equal(
            [(Math.Max(0, design["x1"] - 0.5), Math.Min(5, design["x1"] + 0.5)), (design["x2"], design["x2"])],
            variables.Select(variable => (variable.Min!.Value, variable.Max!.Value)));
        Assert.Equal(design.Pairs, (await app.Send(new GetVariant(await app.Run(draft.Text), 1))).Variables.Pairs);
        var refusal = await Assert.ThrowsAsync<BadInputException>(() => app.Send(new DraftStage(new() { Study = first }, ["x3"])));
        Assert.Contains("\"x3\" is not a variable", refusal.Message, StringComparison.Ordinal);
    }
}
