using Provenance.Evolution.Algorithms;
using Provenance.Evolution.Algorithms.Pso;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Indicators;
using Provenance.Evolution.Searching;

namespace Provenance.Evolution.Tests.Pso;

public class SwarmTests
{
    /// <summary>The front is f1 + f2 = 1, where y is 0.3.</summary>
    private static Toy Valley => new([Variable.Continuous("x", 0, 1), Variable.Continuous("y", 0, 1)], x => (x[0], 1 - x[0] + Math.Abs(x[1] - 0.3), -1));

    [Theory]
    [InlineData("position")]
    [InlineData("velocity")]
    public void A_move_can_be_worked_out_from_the_guides_that_it_names(string disturbance)
    {
        var decisions = Valley.Run("pso", 200, $"{{'population': 10, 'disturbance': '{disturbance}'}}");
        var births = decisions.OfType<Birth>().ToDictionary(birth => birth.Variant);

        Assert.Contains(decisions, decision => decision is ParticleMoved { Changes: not null });
        Assert.All(decisions.OfType<ParticleMoved>(), move =>
        {
            double At(int variant) => births[variant].Variables["y"];
            var step = 0.4 * ((births[move.From] as ParticleMoved)?.Velocity["y"] ?? 0)
                + move.PersonalBest.Pull * (At(move.PersonalBest.Variant) - At(move.From)) + move.Leader.Pull * (At(move.Leader.Variant) - At(move.From));
            var (free, change) = (At(move.From) + step, move.Changes?.FirstOrDefault(change => change.Variable == "y"));

            Assert.Equal(Math.Clamp(free, 0, 1), change?.From ?? At(move.Variant), 1e-12);
            Assert.Equal((free is < 0 or > 1 ? 0 : step) + (disturbance == "velocity" ? change?.To - change?.From ?? 0 : 0), move.Velocity["y"], 1e-12);
            Assert.Equal(new[] { move.From, move.PersonalBest.Variant, move.Nomination.Winner }.Distinct(), move.Parents);
        });
    }

    [Fact]
    public void A_personal_best_never_gives_way_to_a_variant_that_it_dominates()
    {
        var decisions = Valley.Run("pso", 300);
        var costs = decisions.OfType<VariantEvaluated>().ToDictionary(evaluation => evaluation.Variant, evaluation => evaluation.Objectives.Numbers.ToArray());

        Assert.All(decisions.OfType<PopulationReplaced>().Skip(1), replaced =>
        {
            Assert.Equal(Enumerable.Range(1, 10), replaced.Survivors.Select(best => best.Particle!.Value));
            Assert.DoesNotContain(replaced.Survivors, best => Dominance.Dominates(costs[best.Rivals![0].Variant], costs[best.Variant]));
        });
    }

    [Theory]
    [InlineData("tournament", 0.47)]
    [InlineData("single-objective", 0.3)]
    [InlineData("aggregate", 0.3)]
    public void Each_swarm_finds_much_of_a_front_whose_hypervolume_is_one_half(string nomination, double least)
    {
        var found = Valley.Run("pso", 600, $"{{'population': 20, 'nomination': '{nomination}'}}").OfType<VariantEvaluated>();

        Assert.InRange(Hypervolume.Of(found.Select(evaluation => evaluation.Objectives.Numbers.ToArray()), [1, 1]), least, 0.5);
    }

    [Fact]
    public void A_fork_may_shrink_and_enlarge_the_swarm_in_the_middle_of_a_generation()
    {
        var search = new Search(Valley.Define("pso"), AlgorithmCatalog.All);
        foreach (var (population, until) in new[] { (10, 25), (4, 47), (12, 100) })
        {
            search.Apply(StudyRevised.Of(search.State.Evaluations, 1, Valley.Define("pso", $"{{'population': {population}}}").Algorithm));
            var last = search.Run(Valley, until).OfType<PopulationReplaced>().Last();
            Assert.Equal(population, last.Survivors.DistinctBy(best => best.Particle).Count());
        }
    }
}
