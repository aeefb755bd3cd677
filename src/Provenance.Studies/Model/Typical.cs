using MathNet.Numerics.Statistics;
using Provenance.Evolution.Designs;

namespace Provenance.Studies.Model;

/// <summary>What a group of designs has in common.</summary>
internal static class Typical
{
    /// <summary>
    /// A quantile of each variable among the designs in which it is active; for a choice, the commonest
    /// value. A variable that is latent in all of them is left out.
    /// </summary>
    public static NamedValues Variables(DesignSpace space, IReadOnlyList<NamedValues> designs, double quantile = 0.5)
    {
        var genes = space.Variables
            .Select((variable, gene) => (Variable: variable, Values: ActiveValues(space, designs, gene)))
            .Where(gene => gene.Values.Length > 0)
            .ToList();
        var layout = new ValueLayout(
            genes.Select(gene => gene.Variable.Name), genes.Select(gene => gene.Variable.Values));
        var typical = genes.Select(gene =>
            gene.Variable.Values is null ? Quantile(gene.Values, quantile) : Commonest(gene.Values));
        return layout.With([.. typical]);
    }

    /// <summary>A gene's values in the designs in which it is not latent.</summary>
    public static double[] ActiveValues(DesignSpace space, IEnumerable<NamedValues> designs, int gene) =>
    [
        .. designs.Where(design => space.IsActive(gene, space.SpeciesOf(design.Numbers)))
            .Select(design => design[gene]),
    ];

    /// <summary>By linear interpolation between the sorted values, as NumPy and R do by default.</summary>
    public static double Quantile(IEnumerable<double> values, double share) =>
        values.QuantileCustom(share, QuantileDefinition.R7);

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

    public static double Commonest(double[] values) =>
        values.Order().CountBy(value => value).MaxBy(count => count.Value).Key;
}
