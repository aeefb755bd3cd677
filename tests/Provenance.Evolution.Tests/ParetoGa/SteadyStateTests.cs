using Provenance.Evolution.Algorithms;
using Provenance.Evolution.Audit;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;

namespace Provenance.Evolution.Tests.ParetoGa;

public class SteadyStateTests
{
    public static TheoryData<string> Selections => ["goldberg", "fonseca-fleming", "tournament"];

    /// <summary>The species is not the first gene. "weak" is worse everywhere, and only "finned" has a fin.</summary>
    private static Toy Zoo => new(
        [
            Variable.Binary("x", 0, 1, 5),
            Variable.Choice("kind", "plain", "finned", "weak") with { Species = true },
            Variable.Binary("fin", 0, 1, 4) with { OnlyFor = ["finned"] },
        ],
        v => (v[0] + (v[1] == 2 ? 5 : 0), 1 - v[0] + (v[1] == 2 ? 5 : v[1] == 1 ? v[2] : 0.1), v[0] - 0.8));

    [Theory]
    [MemberData(nameof(Selections))]
    public void Species_start_equal_never_interbreed_and_never_die_out(string selection)
    {
        var decisions = Run(selection);
        var births = decisions.OfType<Birth>().ToDictionary(birth => birth.Variant);
        var censuses = decisions.OfType<PopulationReplaced>()
            .Select(step => step.Survivors.CountBy(member => births[member.Variant].Variables.Label("kind")).ToDictionary()).ToList();

        Assert.Equal([8, 8, 8], censuses[0].Values);
        Assert.All(births.Values, child => Assert.All(child.Parents, parent => Assert.Equal(births[parent].Variables[1], child.Variables[1])));
        Assert.All(censuses, census => Assert.Equal((3, 24), (census.Values.Count(members => members >= 2), census.Values.Sum())));
        Assert.Contains(censuses, census => census["weak"] == 2);
    }

    [Theory]
    [MemberData(nameof(Selections))]
    public void No_two_members_are_alike_in_their_active_genes(string selection)
    {
        var decisions = Run(selection);
        var designs = decisions.OfType<Birth>()
            .ToDictionary(birth => birth.Variant, birth => (birth.Variables[0], birth.Variables[1], birth.Variables[1] == 1 ? birth.Variables[2] : 0));

        Assert.Contains(decisions, decision => decision is CloneRejected);
        Assert.All(decisions.OfType<PopulationReplaced>(), step => Assert.Distinct(step.Survivors.Select(member => designs[member.Variant])));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Each_mating_of_a_step_replaces_two_members_by_two_children(int matings)
    {
        var steps = Zoo.Run("pareto-ga", 120, $"{{'population': 24, 'matings': {matings}}}").OfType<PopulationReplaced>().Skip(1).ToList();

        Assert.Equal(48 / matings, steps.Count);
        Assert.All(steps, step => Assert.Equal((2 * matings, 2 * matings), (step.Removed.Count, step.Survivors.Count(member => member.Rule == "newborn"))));
    }

    [Fact]
    public void A_species_with_one_design_leaves_its_places_to_the_others_and_mates_with_itself()
    {
        var toy = new Toy(
            [Variable.Choice("kind", "one", "many") with { Species = true }, Variable.Continuous("x", 0, 1) with { OnlyFor = ["many"] }],
            v => (v[0], v[0] * v[1], 0));

        var decisions = toy.Run("pareto-ga", 60);

        Assert.Equal([1, 9], decisions.OfType<VariantInitialized>().CountBy(birth => birth.Variables[0]).Select(count => count.Value));
        Assert.Contains(decisions.OfType<ParentsCrossed>(), crossed => crossed.Parents is [1, 1]);
        Assert.Equal(60, decisions.OfType<VariantEvaluated>().Count());
    }

    [Theory]
    [InlineData(40)]
    [InlineData(50)]
    public void A_fork_from_another_algorithm_shrinks_to_its_own_population(int evaluations)
    {
        var search = new Search(Zoo.Define("nsga2", "{'population': 20}"), AlgorithmCatalog.All);
        _ = search.Run(Zoo, evaluations).Count();

        search.Apply(StudyRevised.Of(evaluations, 1, Zoo.Define("pareto-ga", "{'population': 8}").Algorithm));

        Assert.All(search.Run(Zoo, 80).OfType<PopulationReplaced>(), step => Assert.Equal(8, step.Survivors.Count));
        Assert.Equal(80, search.State.Evaluations);
    }

    [Theory]
    [InlineData("{'population': 10, 'matings': 3}", "population")]
    [InlineData("{'nicheSizes': [1]}", "nicheSizes")]
    [InlineData("{'dominanceTolerances': [1, -1]}", "dominanceTolerances")]
    public void Settings_that_do_not_suit_the_problem_are_refused(string settings, string field) =>
        Assert.Equal(field, Assert.Throws<InvalidSettingsException>(() => Zoo.Run("pareto-ga", 1, settings)).Errors.Single().Field);

    [Theory]
    [InlineData("goldberg", "% of the wheel", "roulette of inverse ranks")]
    [InlineData("tournament", "won a tournament of 6", "it lost a tournament of 6")]
    public void Why_speaks_in_the_terms_of_the_algorithm(string selection, string picked, string removed)
    {
        var decisions = Run(selection);
        var stories = decisions.OfType<Birth>().Select(birth => Why(decisions, birth)).ToList();

        Assert.All(
            [picked, removed, "rank 1, niche count", "phantom dominator", "rejected as a clone",
                "last two of the species weak", "fin is latent", "It stayed from generation"],
            phrase => Assert.Contains(stories, story => story.Contains(phrase, StringComparison.Ordinal)));
        Assert.All(stories, story => Assert.DoesNotContain("the rule was", story, StringComparison.Ordinal));
    }

    private static List<Decision> Run(string selection) =>
        Zoo.Run("pareto-ga", 200, $"{{'population': 24, 'selection': '{selection}', 'scaleBase': 0.85, 'tournamentShare': 0.25, 'mutationProbability': 0.05}}");

    private static string Why(List<Decision> decisions, Birth birth)
    {
        var story = decisions.Where(decision => decision.About() == birth.About()
            || decision.About() == Subject.Mating(birth.Mating ?? 0) && birth.Generation == decision switch
            {
                ParentsSelected selected => selected.Generation,
                CloneRejected clone => clone.Generation,
                _ => -1,
            });
        var fates = decisions.OfType<PopulationReplaced>().SelectMany(step => step.Survivors.Concat(step.Removed)
            .Where(standing => standing.Variant == birth.Variant)
            .Select(standing => new Fate(0, step.Generation, !step.Removed.Contains(standing), standing, null)));
        var dossier = new Dossier(
            ((StudyDefined)decisions[0]).Definition, birth.Variant, [.. story.Select(decision => new Numbered(0, decision))], [], [.. fates]);
        return string.Join('\n', AlgorithmCatalog.All.Latest("pareto-ga").Narrator(dossier).Tell().Select(statement => statement.Text));
    }
}
