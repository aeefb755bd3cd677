using Provenance.Studies.Model;
using Provenance.Studies.Queries.Exploring;
using Provenance.Studies.Queries.Lineage;

namespace Provenance.Web.Figures;

/// <summary>
/// Every ancestor by generation. Thousands of lines from parent to child would blacken the plot, so in a
/// large family only those are drawn along which one of the variant's genes came down.
/// </summary>
internal static class AncestryFigure
{
    public static Figure Of(Ancestry ancestry, int variant, Quantity y)
    {
        var carriers = ancestry.Carriers.ToDictionary(carrier => carrier.Variant);
        var family = ancestry.Sample.Append(carriers[variant]).ToDictionary(member => member.Variant);
        var births = ancestry.Sample.Count < ancestry.Ancestors ? []
            : family.Values.SelectMany(child => child.Parents.Select(parent => (child, family[parent])));
        var handovers = ancestry.Genes.SelectMany(gene => gene.Path.Zip(gene.Path.Skip(1))).Distinct()
            .Select(step => (carriers[step.First], carriers[step.Second]));
        var origins = ancestry.Genes.ToLookup(gene => gene.Origin, gene => gene.Variable);

        object Points(string name, IReadOnlyList<VariantView> variants, object marker, bool namesGenes = false) => new
        {
            name,
            mode = "markers",
            x = variants.Select(one => one.Generation),
            y = variants.Select(y.Of),
            customdata = variants.Select(one => one.Variant),
            text = namesGenes ? variants.Select(one => Figure.Plain(Evolution.Audit.Words.List(origins[one.Variant]))) : null,
            marker,
            hovertemplate = $"<b>Variant %{{customdata}}</b> · generation %{{x}}{(namesGenes ? "<br>origin of %{text}" : "")}<extra></extra>",
        };

        object Lines(string name, IEnumerable<(VariantView Child, VariantView Parent)> steps, string color, double width)
        {
            var ends = steps.SelectMany(step => new[] { step.Child, step.Parent, null }).ToList();
            return new
            {
                name,
                mode = "lines",
                x = ends.Select(end => end?.Generation),
                y = ends.Select(end => end is null ? null : y.Of(end)),
                line = new { color, width },
                hoverinfo = "skip",
            };
        }

        return new Figure(
            [
                Lines("Parent to child", births, Palette.Faint, 0.4),
                Points("Ancestors", ancestry.Sample, new { color = Palette.Faint, size = 5, opacity = 0.6 }),
                Lines("Paths of its genes", handovers, Palette.Series(0), 2),
                Points("Where a gene arose", [.. origins.Select(origin => carriers[origin.Key])],
                    new { color = Palette.Series(1), size = 10, symbol = "diamond" }, namesGenes: true),
                Points($"Variant {variant}", [carriers[variant]], new { color = Palette.Series(0), size = 13 }),
            ],
            new { xaxis = Figure.GenerationAxis(family.Values.Select(member => member.Generation)), yaxis = Figure.Axis(y, brief: true), showlegend = true });
    }
}
