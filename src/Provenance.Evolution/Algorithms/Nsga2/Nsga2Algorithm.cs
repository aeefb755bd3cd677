using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Operators;
using Provenance.Evolution.Searching;

namespace Provenance.Evolution.Algorithms.Nsga2;

/// <summary>NSGA-II with constrained domination (Deb et al. 2002). No child repeats a member or a sibling.</summary>
internal sealed class Nsga2Algorithm(Nsga2Settings settings) : Algorithm
{
    public static AlgorithmKind Kind { get; } = AlgorithmKind.Of<Nsga2Settings>(
        "nsga2", revision: 1, "NSGA-II (Deb et al. 2002): the first choice for two or three objectives.", (settings, _) => new Nsga2Algorithm(settings));

    public override void Breed(SearchState state, Brood brood)
    {
        if (state.Generation == 0)
            brood.AddFirstPopulation(state, settings.Population, state.Space.Draw);
        else
            ReproductionIn(state.Space).Breed(state, brood, settings.Population, new BinaryTournament(state, Criterion.Crowded).Select);
    }

    public override PopulationReplaced Replace(SearchState state) =>
        CrowdedSurvival.Keep(settings.Population, state.Generation, ParetoRanking.Rank(state.Candidates()));

    private Reproduction ReproductionIn(DesignSpace space)
    {
        var freeVariables = space.Domains.ToArray().Count(domain => !domain.IsFixed);
        return new Reproduction(
            new SimulatedBinaryCrossover(space, settings.CrossoverIndex),
            settings.CrossoverProbability,
            new PolynomialMutation(space, settings.MutationProbability ?? 1.0 / Math.Max(2, freeVariables), settings.MutationIndex),
            RejectClones: true);
    }
}
