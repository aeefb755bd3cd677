using MathNet.Numerics.Statistics;
using Provenance.Evolution.Designs;

namespace Provenance.Studies.Variants;

/// <summary>What a group of designs has in common.</summary>
internal static class Typical
{
    /// <summary>
    /// A quantile of each variable among the designs in which it is active; for a choice, the commonest
    /// value. A variable that is latent in all of them is left out.
    /// </summary>
    public static NamedValues Variables(DesignSpace space, IReadOnlyList<NamedValues> designs, double quantile = 0.5)
    {
        var species = designs.Select(design => space.SpeciesOf(design.Numbers)).ToList();
        var genes = Enumerable.Range(0, space.Count)
            .Select(gene => (Variable: space.Variables[gene], Values: designs.Where((_, i) => space.IsActive(gene, species[i])).Select(design => design[gene]).ToArray()))
            .Where(gene => gene.Values.Length > 0).ToList();
        return new ValueLayout(genes.Select(gene => gene.Variable.Name), genes.Select(gene => gene.Variable.Values))
            .With([.. genes.Select(gene => gene.Variable.Values is null ? Quantile(gene.Values, quantile) : Commonest(gene.Values))]);
    }

    /// <summary>By linear interpolation between the sorted values, as NumPy and R do by default.</summary>
    public static double Quantile(IEnumerable<double> values, double share) => values.QuantileCustom(share, QuantileDefinition.R7);

    /// <summary>How many of the designs each species has; null for a problem without species.</summary>
    public static NamedValues? Species(DesignSpace space, IEnumerable<NamedValues> designs)
    {
        if (space.SpeciesGene is not { } gene)
            return null;
        var counts = new double[space.Variables[gene].Values!.Count];
        foreach (var design in designs)
            counts[(int)design[gene]]++;
        return new ValueLayout(space.Variables[gene].Values!).With(counts);
    }

    private static double Commonest(double[] values) => values.Order().CountBy(value => value).MaxBy(count => count.Value).Key;
}
