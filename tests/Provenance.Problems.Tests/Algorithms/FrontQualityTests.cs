using Provenance.Evolution.Indicators;
using Provenance.Evolution.Searching;

namespace Provenance.Problems.Tests.Algorithms;

public class FrontQualityTests
{
    // The worst of 11 seeds of pymoo 0.6.2's NSGA-II: 100 members, 25,000 evaluations, the same reference points.
    [Theory]
    [InlineData("zdt1", 0.86938)]
    [InlineData("zdt2", 0.53575)]
    [InlineData("zdt3", 1.32713)]
    [InlineData("zdt4", 0.85654)]
    [InlineData("zdt6", 0.49239)]
    [InlineData("dtlz2", 0.69450)]
    [InlineData("bnh", 5946.96)]
    [InlineData("tnk", 0.64969)]
    [InlineData("osy", 16463.5)]
    public void The_median_hypervolume_of_NSGA2_is_at_least_pymoos_worst(string problem, double pymoosWorst)
    {
        var volumes = Enumerable.Range(1, 11).Select(seed =>
        {
            var study = new TestStudy($"{{'problem': {{'type': '{problem}'}}}}", seed);
            _ = study.Search.Run(study.Problem, 25_000).Count();
            var feasible = study.Search.State.Population.Where(member => member.Candidate.Feasible);
            return Hypervolume.Of(feasible.Select(member => member.Candidate.Costs), [.. study.Problem.ReferencePoint!]);
        }).Order().ToList();

        TestContext.Current.TestOutputHelper?.WriteLine($"{problem}: median {volumes[5]:G6}, worst {volumes[0]:G6}");
        Assert.InRange(volumes[5], pymoosWorst, double.MaxValue);
    }

    [Theory]
    [InlineData("zdt1", 0.21 + 2.0 / 3)]
    [InlineData("zdt2", 0.21 + 1.0 / 3)]
    [InlineData("zdt4", 0.21 + 2.0 / 3)]
    public void A_true_front_encloses_the_area_that_theory_gives(string problem, double area)
    {
        var front = new TestStudy($"{{'problem': {{'type': '{problem}'}}}}").Problem.TrueFront()!;
        Assert.Equal(area, Hypervolume.Of(front, [1.1, 1.1]), 1e-3);
    }

    [Fact]
    public void The_true_front_of_DTLZ2_lies_on_the_unit_sphere() =>
        Assert.All(new TestStudy("{'problem': {'type': 'dtlz2'}}").Problem.TrueFront()!, point => Assert.Equal(1, point.Sum(f => f * f), 1e-12));

    [Fact]
    public void The_cheapest_known_welded_beam_costs_2_38_with_every_constraint_binding()
    {
        // The optimum that Reklaitis, Ravindran and Ragsdell (1983) print, to their four decimals.
        var results = new TestStudy("{'problem': {'type': 'welded-beam'}}").Evaluate(0.2444, 6.2187, 8.2915, 0.2444);

        Assert.Equal(2.3815, results["f1"], 5e-4);
        Assert.All(["g1", "g2", "g3", "g4"], constraint => Assert.Equal(0, results[constraint], 1e-3));
    }
}
