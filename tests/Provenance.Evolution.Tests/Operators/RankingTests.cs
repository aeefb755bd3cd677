using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Indicators;
using Provenance.Evolution.Operators;
using Provenance.Evolution.Searching;
using Provenance.Numerics;

namespace Provenance.Evolution.Tests.Operators;

public class RankingTests
{
    private static Candidate Candidate(int number, double violation, params double[] costs) => new(
        number, NamedValues.Empty, 0, new VariantEvaluated(number, NamedValues.Empty, violation == 0) { Violation = violation > 0 ? violation : null }, costs);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    public void Ranks_equal_those_from_peeling_off_the_undominated_layer_by_layer(int objectives)
    {
        static bool Beats(Candidate a, Candidate b) => a.Violation < b.Violation || (a.Feasible && b.Feasible && Dominance.Dominates(a.Costs, b.Costs));
        for (var seed = 0; seed < 50; seed++)
        {
            var draws = new Draws(seed, "candidates");
            var left = Enumerable.Range(1, 40)
                .Select(n => Candidate(n, Math.Max(0, draws.Below(10) - 6), [.. Enumerable.Range(0, objectives).Select(_ => (double)draws.Below(6))])).ToList();
            var ranks = ParetoRanking.Rank(left).ToDictionary(standing => standing.Variant, standing => standing.Rank);
            for (var rank = 1; left.Count > 0; rank++)
            {
                var layer = left.FindAll(candidate => !left.Exists(other => Beats(other, candidate)));
                Assert.All(layer, candidate => Assert.Equal(rank, ranks[candidate.Number]));
                left.RemoveAll(layer.Contains);
            }
        }
    }

    [Fact]
    public void Crowding_adds_the_gaps_between_neighbours_as_shares_of_each_range() => Assert.Equal(
        [double.PositiveInfinity, 2 / 4.0 + 6 / 8.0, 3 / 4.0 + 4 / 8.0, double.PositiveInfinity],
        ParetoRanking.CrowdingDistances([[0, 8], [1, 4], [2, 2], [4, 0]]));

    [Fact]
    public void A_constant_objective_adds_nothing_to_crowding() => Assert.Equal(
        ParetoRanking.CrowdingDistances([[1, 4], [0, 8], [4, 0], [2, 2]]),
        ParetoRanking.CrowdingDistances([[1, 7, 4], [0, 7, 8], [4, 7, 0], [2, 7, 2]]));

    [Fact]
    public void Each_fate_names_the_rule_that_settled_it()
    {
        var ranked = ParetoRanking.Rank(
            [Candidate(1, 0, -1, -1), Candidate(2, 0, 0, 8), Candidate(3, 0, 1, 4), Candidate(4, 0, 2, 2), Candidate(5, 0, 4, 0), Candidate(6, 2, -9, -9)]);

        var replaced = CrowdedSurvival.Keep(places: 4, generation: 3, ranked);

        Assert.Equal([(1, "rank"), (2, "crowding"), (5, "crowding"), (3, "seniority")], replaced.Survivors.Select(fate => (fate.Variant, fate.Rule)));
        Assert.Equal([(4, "seniority"), (6, "rank")], replaced.Removed.Select(fate => (fate.Variant, fate.Rule)));
    }

    [Theory]
    [InlineData(0.0, 2, 0.25)]
    [InlineData(0.24, 2, 0.25)]
    [InlineData(0.25, 4, 0.75)]
    [InlineData(0.9999999999999999, 4, 0.75)]
    public void The_wheel_stops_in_the_slot_under_the_draw_and_never_in_an_empty_one(double draw, int winner, double share)
    {
        var contest = new RouletteWheel([new(1), new(2), new(3), new(4), new(5)], [0, 1, 0, 3, 0]).Spin(draw);
        Assert.Equal((winner, share), (contest.Winner, contest.Contestants[0].Share));
    }
}
