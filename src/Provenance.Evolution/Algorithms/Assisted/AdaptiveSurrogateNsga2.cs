using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Operators;
using Provenance.Evolution.Searching;
using Provenance.Numerics;

namespace Provenance.Evolution.Algorithms.Assisted;

/// <summary>
/// AS NSGA-II (Vesting 2015, paper V): the population evolves for some generations on the surrogate alone. The most
/// promising designs are then truly evaluated, and update it.
/// </summary>
internal sealed class AdaptiveSurrogateNsga2(AdaptiveSurrogateSettings settings) : AssistedNsga2(settings)
{
    /// <summary>
    /// Of a child on the surrogate having one variable drawn anew. Leaps cost nothing there, and find pieces of the front that small steps cannot reach.
    /// </summary>
    private const double LeapChance = 0.1;

    public static AlgorithmKind Kind { get; } = AlgorithmKind.Of<AdaptiveSurrogateSettings>(
        "as-nsga2", revision: 1, "NSGA-II with generations on a surrogate (Vesting 2015): the fewest evaluations of a costly, smooth problem.",
        (settings, _) => new AdaptiveSurrogateNsga2(settings)) with
    {
        Narrator = dossier => new SurrogateNarrator(dossier),
    };

    protected override IReadOnlyList<Decision> Suggest(SearchState state, Forecaster forecaster)
    {
        var finalists = Evolve(state, forecaster).FindAll(design => design.Forecast is not null);
        var shortlist = new Shortlist(state);
        var decisions = new List<Decision>();
        for (var variant = state.Births + 1; variant <= state.Births + settings.Population && finalists.Count > 0; variant++)
        {
            var (forecast, promise) = shortlist.Pick(finalists.Select(design => design.Forecast!));
            var picked = finalists.Find(design => design.Candidate.Number == forecast.Candidate.Number)!;
            finalists.Remove(picked);
            int[] parents = [.. ParentsOf(picked, state.Space)];
            decisions.Add(new VariantProposed(variant, state.Generation, parents, picked.Candidate.Variables, picked.Generation, promise));
            decisions.Add(forecaster.PredictionOf(variant, forecast));
        }
        return decisions;
    }

    /// <summary>The member that gave the most genes comes first.</summary>
    private static IEnumerable<int> ParentsOf(Design design, DesignSpace space) => space.FreeGenes.CountBy(gene => design.Sources[gene])
        .OrderByDescending(source => source.Value).ThenBy(source => source.Key).Select(source => source.Key);

    /// <returns>The last generation on the surrogate, best first.</returns>
    private List<Design> Evolve(SearchState state, Forecaster forecaster)
    {
        var size = settings.SurrogatePopulation ?? Math.Min(3 * settings.Population, 300);
        var reproduction = settings.ReproductionIn(state.Space);
        var living = state.Population.Select(member => member.Candidate)
            .Select(member => new Design(member, null, [.. Enumerable.Repeat(member.Number, state.Space.Count)], 0)).ToList();
        var tried = new HashSet<UInt128>();
        for (var generation = 1; generation <= settings.SurrogateGenerations; generation++)
        {
            var draws = state.Draws("surrogate-generation", generation);
            var parents = living.Count;
            for (var mating = 0; 2 * mating < size; mating++)
            {
                foreach (var (genes, sources) in Mate(Select(), Select(), state.Space, reproduction, draws))
                {
                    var key = state.Space.KeyOf(genes);
                    if (state.EvaluationOf(key) is not null || !tried.Add(key))
                        continue;
                    var forecast = forecaster.Try(genes);
                    living.Add(new Design(forecast.Candidate, forecast, sources, generation));
                }
            }

            var byNumber = living.ToDictionary(design => design.Candidate.Number);
            var ranked = Ranking.Rank(living.ConvertAll(design => design.Candidate), state.Definition.Shape);
            living = [.. ranked.Take(size).Select(standing => byNumber[standing.Variant])];

            // The parents stand best first, so the lower of two places wins a crowded tournament.
            Design Select() => living[Math.Min(draws.Below(parents), draws.Below(parents))];
        }
        return living;
    }

    private static IEnumerable<(double[] Genes, int[] Sources)> Mate(Design first, Design second, DesignSpace space, Reproduction reproduction, Draws draws)
    {
        double[][] children = [first.Candidate.Genes.ToArray(), second.Candidate.Genes.ToArray()];
        if (draws.Chance(reproduction.CrossoverProbability))
            reproduction.Crossover.Cross(children[0], children[1], draws, new ParentsCrossed(0, 0, [], reproduction.Crossover.Name, 1, 0));
        foreach (var genes in children)
        {
            var sources = new int[genes.Length];
            for (var gene = 0; gene < genes.Length; gene++)
            {
                var firstIsNearer = Math.Abs(genes[gene] - first.Candidate.Genes[gene]) <= Math.Abs(genes[gene] - second.Candidate.Genes[gene]);
                sources[gene] = (firstIsNearer ? first : second).Sources[gene];
            }
            reproduction.Mutation.Mutate(genes, draws);
            if (draws.Chance(LeapChance) && space.FreeGenes[draws.Below(space.FreeGenes.Count)] is var leaping)
                genes[leaping] = space.Domains[leaping].Draw(draws);
            yield return (genes, sources);
        }
    }

    /// <param name="Forecast">Null for a member of the population, which keeps its true results.</param>
    /// <param name="Sources">For each gene, the member from which it descends, by way of the nearer parent at every crossover.</param>
    private sealed record Design(Candidate Candidate, Forecast? Forecast, int[] Sources, int Generation);
}
