using Provenance.Evolution.Decisions;
using Provenance.Evolution.Operators;
using Provenance.Evolution.Searching;

namespace Provenance.Evolution.Algorithms.ParetoGa;

/// <summary>A first population in which every species has as many members as any other, as far as it has that many designs.</summary>
internal static class EqualStart
{
    /// <summary>After so many clones in a row, a species counts as having no new design.</summary>
    private const int Patience = 200;

    public static void AddEqualSpecies(this Brood brood, SearchState state, int population, BitCoding coding)
    {
        if (state.Space.SpeciesGene is not { } gene)
        {
            brood.AddFirstPopulation(state, population, coding.Draw);
            return;
        }

        brood.AddStartingDesigns(state);
        var open = Enumerable.Range(0, (int)state.Space.Domains[gene].Levels).ToList();
        var members = open.ConvertAll(species => brood.Decisions.OfType<Birth>().Count(given => given.Variables[gene] == species));
        var clones = new int[open.Count];
        for (var attempt = 0; brood.Births < population && open.Count > 0; attempt++)
        {
            var genes = coding.Draw(state.Draws("initialization", attempt));
            var rarest = open.MinBy(species => members[species]);
            genes[gene] = rarest;
            if (brood.TwinOf(genes) is null)
            {
                brood.Initialize(state, genes, VariantInitialized.Random);
                (members[rarest], clones[rarest]) = (members[rarest] + 1, 0);
            }
            else if (++clones[rarest] == Patience)
            {
                open.Remove(rarest);
            }
        }
    }
}
