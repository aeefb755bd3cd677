using Provenance.Evolution.Decisions;

namespace Provenance.Problems.Tests.FullStern;

public class ThomasStudyTests
{
    [Fact]
    public void Every_selection_and_the_three_objective_case_start_from_one_population_of_equal_species()
    {
        var first = FirstPopulation("fonseca-fleming");

        Assert.Equal([50, 50, 50, 50], first.CountBy(genes => genes[0]).Select(species => species.Value));
        Assert.Equal(first, FirstPopulation("goldberg"));
        Assert.Equal(first, FirstPopulation("tournament"));
        Assert.Equal(first, FirstPopulation("fonseca-fleming", ", 'cavitationIndex'"));
    }

    private static List<double[]> FirstPopulation(string selection, string thirdObjective = "") =>
    [
        .. new TestStudy($$"""
            { 'problem': { 'type': 'full-stern', 'objectives': ['volumeDeficit', 'powerCoefficient'{{thirdObjective}}] },
              'algorithm': { 'type': 'pareto-ga', 'population': 200, 'selection': '{{selection}}' } }
            """).Search.Breed().OfType<Birth>().Select(birth => birth.Variables.Numbers.ToArray()),
    ];
}
