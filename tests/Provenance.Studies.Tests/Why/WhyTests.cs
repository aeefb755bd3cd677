using Provenance.Evolution.Algorithms;
using Provenance.Evolution.Audit;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Queries.Comparing;
using Provenance.Studies.Queries.Fronts;
using Provenance.Studies.Queries.Why;
using Provenance.Studies.Tests.Projections;

namespace Provenance.Studies.Tests.Why;

public class WhyTests(Postgres postgres)
{
    private const string Propeller =
        "problem: {type: b-series, advanceSpeed: 8.65, thrust: 1393020, rpm: 106, shaftDepth: 7, objectives: [efficiency, cavitationMargin]}";

    private readonly App app = postgres.App;

    public static TheoryData<string> Algorithms => [.. AlgorithmCatalog.All.Types];

    private static string Text(Explanation why, string topic) =>
        string.Join('\n', why.Statements.Where(statement => statement.Topic == topic).Select(statement => statement.Text));

    [Theory]
    [MemberData(nameof(Algorithms))]
    public async Task Every_variant_has_a_story_from_birth_to_fate_whose_statements_point_to_their_events(string algorithm)
    {
        var yaml = App.Study("tnk", algorithm, evaluations: 60);
        var (study, truth) = (await app.Run(yaml), new BruteForce(App.Unbroken(yaml)));
        var front = truth.Front(60);

        foreach (var variant in truth.Evaluations)
        {
            var why = await app.Send(new ExplainVariant(study, variant.Variant, EverySurvival: true));
            var cited = why.Statements.SelectMany(statement => statement.Events).Select(truth.Event).ToList();
            var fates = truth.Generations.Select(generation => generation.Replaced)
                .Where(replaced => replaced.Survivors.Concat(replaced.Removed).Any(fate => fate.Variant == variant.Variant));

            Assert.All(why.Statements, statement => Assert.NotEmpty(statement.Events));
            Assert.All<Decision>([truth.Births[variant.Variant], variant, .. fates], decision => Assert.Contains(decision, cited));
            Assert.DoesNotContain("the rule was", string.Concat(why.Statements.Select(statement => statement.Text)), StringComparison.Ordinal);
            Assert.Equal(front.Contains(variant), why.OnFront);
            var dominators = variant.Feasible ? front.FindAll(other => BruteForce.Beats(truth.Costs(other), truth.Costs(variant))) : [];
            Assert.Equal(dominators.TakeLast(3).Select(other => other.Variant).Order(), why.DominatedBy.Order());
        }
    }

    [Fact]
    public async Task The_story_gives_the_recorded_contests_and_changes()
    {
        var yaml = App.Study("bnh", evaluations: 60);
        var truth = new BruteForce(App.Unbroken(yaml));
        var child = truth.Births.Values.OfType<VariantMutated>().Last(birth => birth.Changes.Count > 0);

        var why = await app.Send(new ExplainVariant(await app.Run(yaml), child.Variant));

        var selected = (ParentsSelected)truth.Event(why.Statements[0].Events[0]);
        Assert.Equal(child.Parents.Order(), selected.Contests.Select(contest => contest.Winner).Order());
        foreach (var (contest, statement) in selected.Contests.Zip(why.Statements))
        {
            var loser = contest.Contestants.Single(other => other.Variant != contest.Winner).Variant;
            Assert.Matches($@"^Parent {contest.Winner} \(rank \d.*\) won a tournament against variant {loser} \(", statement.Text);
        }
        var change = child.Changes[0];
        Assert.Contains($"{change.Variable} from {Words.Figure(change.From)} to {Words.Figure(change.To)}", Text(why, "mutation"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_long_life_is_told_in_short_and_still_points_to_every_survival()
    {
        var study = await app.Run("{seed: 1, problem: {type: bnh}, algorithm: {population: 10}, start: [{x1: 0, x2: 0}], stop: {generations: 40}}");

        var survivals = (await app.Send(new ExplainVariant(study, 1))).Statements.Where(statement => statement.Topic == "survival").ToList();

        Assert.Equal("It survived every generation from 4 to 35.", survivals[4].Text);
        Assert.Equal(40, survivals.SelectMany(statement => statement.Events).Distinct().Count());
    }

    [Fact]
    public async Task The_audit_shows_that_the_papers_design_breaks_its_own_power_limit()
    {
        var study = await app.Run(
            "{problem: {type: b-series, blades: 5, advanceSpeed: 14.42, deliveredPower: 440000, rpm: 720, shaftDepth: 1, kellerMargin: 0, load: penalty},"
            + "algorithm: {type: ga}, start: [{pitchRatio: 1.4, areaRatio: 0.644, diameter: 1.01}], stop: {evaluations: 1}}");

        Assert.Matches(
            @"loadError is broken: it is 0\.060\d+, and must be from -0.01 to 0.01", Text(await app.Send(new ExplainVariant(study, 1)), "constraint"));
    }

    [Fact]
    public async Task A_choice_is_told_with_who_why_and_what_it_gave_up()
    {
        var study = await app.Run($"{{seed: 1, {Propeller}, algorithm: {{population: 20}}, stop: {{evaluations: 200}}}}");
        var front = (await app.Show(study)).Front!;

        var choice = await app.Send(new ChooseVariant(study, front[5].Variant, "Quiet enough.", "Ann"));
        await app.Send(new RunStudy(study, App.Author) { Evaluations = 400 });
        var why = await app.Send(new ExplainVariant(study, front[5].Variant, Versus: front[0].Variant));

        Assert.Equal(front.Select(variant => variant.Variant), choice.Front);
        Assert.Matches($"^Ann chose it on .* UTC, from the front of {front.Count} variants after 200 evaluations: \"Quiet enough.\"", Text(why, "choice"));
        string Loss(int neighbour, int objective) =>
            $"variant {front[neighbour].Variant}, the choice gives up {Words.Figure(front[neighbour].Objectives[objective] - front[5].Objectives[objective])}";
        Assert.Contains($"{Loss(4, 0)} in efficiency", Text(why, "choice"), StringComparison.Ordinal);
        Assert.Contains($"{Loss(6, 1)} in cavitationMargin", Text(why, "choice"), StringComparison.Ordinal);
        Assert.Equal("That is the same variant.", Text(await app.Send(new ExplainVariant(study, 7, Versus: 7)), "versus"));
        Assert.StartsWith("Neither of variants", Text(why, "versus"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_knee_of_ZDT1_is_at_a_quarter_and_weights_pick_the_variant_that_implies_them()
    {
        // On f2 = 1 − √f1 the slope is −1 at f1 = 1/4, and the pseudo-weights are as 1 − f1 to √f1.
        var study = await app.Run(
            "{problem: {type: zdt1, dimensions: 3}, variables: {x2: {value: 0}, x3: {value: 0}}, algorithm: {type: sample, method: grid, levels: 101}}");

        var aids = await app.Send(new GetDecisionAids(study, Weights: [0.36, 0.8]));

        Assert.Equal(
            [("knee", 0.25), ("nearest to the weights", 0.64), ("best f1", 0), ("best f2", 1)],
            aids.Select(aid => (aid.Reason, aid.Design.Objectives[0])));
        Assert.Equal(0.75 / (0.75 + 0.5), aids[0].PseudoWeights[0], 1e-12);
    }

    [Fact]
    public async Task Comparing_finds_where_studies_part_and_gives_the_spread()
    {
        var first = await app.Run(App.Study("bnh", evaluations: 60));
        var fork = $"{await app.Send(new ForkStudy(first, 30, App.Author) { Seed = 2 })}";
        string[] studies = [first, fork, await app.Run(App.Study("bnh", evaluations: 60, seed: 2)), await app.Run(App.Study("bnh", evaluations: 20)), first];

        var comparison = await app.Send(new CompareStudies(studies));

        int EventsAt(int evaluations) => App.Unbroken(App.Study("bnh"), evaluations).Count;
        Assert.Equal(
            [null, (EventsAt(30) + 1, 30), (1, 0), (EventsAt(20) + 1, 20), null],
            comparison.Studies.Select(study => study.Parting is { } at ? (at.Event, at.Evaluations) : ((int, int)?)null));
        Assert.Contains("definition.seed is 2", comparison.Studies[2].Parting!.Message, StringComparison.Ordinal);
        Assert.Equal(
            comparison.Studies.Select(study => study.Hypervolume).Order().ElementAt(2),
            comparison.Spread.Single(spread => spread.Measure == "hypervolume").Median);
    }
}
