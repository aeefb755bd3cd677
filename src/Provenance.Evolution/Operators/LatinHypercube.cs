using Provenance.Evolution.Searching;

namespace Provenance.Evolution.Operators;

/// <summary>Each variable's range is cut into as many strata as there are designs, and each stratum is used once (McKay et al. 1979).</summary>
public static class LatinHypercube
{
    public static IEnumerable<double[]> Designs(SearchState state, int count)
    {
        var designs = Enumerable.Range(0, count).Select(_ => new double[state.Space.Count]).ToArray();
        for (var gene = 0; gene < state.Space.Count; gene++)
        {
            var draws = state.Draws("latin-hypercube", gene);
            foreach (var (design, stratum) in designs.Zip(draws.Permutation(count)))
                design[gene] = state.Space.Domains[gene].At((stratum + draws.Uniform()) / count);
        }
        return designs;
    }
}
