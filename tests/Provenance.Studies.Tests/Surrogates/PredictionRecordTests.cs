using Provenance.Evolution.Algorithms.Assisted;
using Provenance.Evolution.Audit;
using Provenance.Evolution.Indicators;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;
using Provenance.Studies.Queries.Lineage;
using Provenance.Studies.Queries.Surrogates;
using Provenance.Studies.Queries.Variants;
using Provenance.Studies.Queries.Why;

namespace Provenance.Studies.Tests.Surrogates;

public class PredictionRecordTests(Postgres postgres)
{
    private readonly App app = postgres.App;

    private async Task<List<string>> Why(string study, int variant) =>
        [.. (await app.Send(new ExplainVariant(study, variant))).Statements.Select(statement => statement.Text)];

    [Theory]
    [InlineData("as-nsga2")]
    [InlineData("sana-nsga2")]
    [InlineData("as-nsga2, surrogate: combined")]
    public async Task The_front_holds_true_results_and_why_sets_the_prediction_beside_them(string algorithm)
    {
        var study = await app.Run(App.Study("bnh", algorithm, evaluations: 30));

        var accuracy = await app.Send(new GetSurrogateAccuracy(study));
        Assert.Equal([(1, 10), (2, 20)], accuracy.Fits.Select(fit => (fit.Generation, fit.Samples)));
        var last = accuracy.Quantities[0].Points[^1];
        Assert.Equal((30, (await app.Send(new GetVariant(study, 30))).Objectives["f1"]), (last.Variant, last.True));
        Assert.Contains(await Why(study, 30), text => text.StartsWith($"f1: predicted {Words.Figure(last.Predicted)}", StringComparison.Ordinal)
            && text.EndsWith($"true {Words.Figure(last.True)}.", StringComparison.Ordinal));
        Assert.All((await app.Show(study)).Front!, member =>
            Assert.Equal(4 * (member.Variables[0] * member.Variables[0]) + 4 * (member.Variables[1] * member.Variables[1]), member.Objectives["f1"]));
        Assert.All(await app.Send(new GetGenes(study, 30)), gene => Assert.Equal(30, gene.Path[0]));
        Assert.True((await app.Send(new VerifyStudy(study, Recompute: true))).Verified);
    }

    [Fact]
    public async Task A_surrogate_that_is_not_trusted_is_on_record_and_in_why()
    {
        var study = await app.Run(App.Study("tnk", "as-nsga2, trustedError: 0", evaluations: 20));

        Assert.True(await app.Send(new GetSurrogateAccuracy(study)) is { Fits: [{ Fallback: Fallback.ErrorTooLarge }], Quantities: [] });
        Assert.Contains(await Why(study, 20), text => text.Contains("fell back to plain breeding and true evaluation", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_particles_story_names_its_guides_which_are_its_parents()
    {
        var study = await app.Run(App.Study("bnh", "pso", evaluations: 60));

        var move = Assert.Single(await Why(study, 55), text => text.Contains("towards its leader", StringComparison.Ordinal));
        var parents = (await app.Send(new GetAncestors(study, 55, Paging.Everything, Depth: 1))).Items;
        Assert.NotEmpty(parents);
        Assert.All(parents, parent => Assert.Matches($"variant {parent.Variant}[,.]", move));
    }

    [Theory]
    [InlineData("nsga2")]
    [InlineData("pso")]
    public async Task Under_the_balanced_measure_near_misses_stand_apart_from_a_strictly_feasible_front(string algorithm)
    {
        var study = await app.Show(await app.Run(App.Study("tnk", $"{algorithm}, violationMeasure: balanced", evaluations: 600, population: 30)));

        Assert.All(study.Front!, member => Assert.True(member.Constraints.Pairs.All(constraint => constraint.Number <= 0)));
        Assert.NotEmpty(study.NearMisses!);
        Assert.All(study.NearMisses!, miss =>
        {
            Assert.InRange(miss.Violation!.Value, double.Epsilon, 0.05);
            Assert.DoesNotContain(study.Front!, member => Dominance.Dominates(member.Objectives.Numbers, miss.Objectives.Numbers));
        });
        Assert.Contains(await Why($"{study.Study}", study.NearMisses![0].Variant), text => text.Contains("offset by a balance", StringComparison.Ordinal));
    }
}
