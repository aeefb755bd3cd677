using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Queries.Lineage;

/// <summary>A variant's whole ancestry, cut down to what one picture can show.</summary>
public sealed record GetAncestry(string Study, int Variant) : IRequest<Ancestry>;

/// <param name="Founders">How many of the ancestors have no parents.</param>
/// <param name="Sample">Of the ancestors.</param>
/// <param name="Carriers">The variant, and every ancestor that handed one of its genes down to it.</param>
public sealed record Ancestry(
    int Ancestors, int Founders, IReadOnlyList<VariantView> Sample, IReadOnlyList<GeneOrigin> Genes, IReadOnlyList<VariantView> Carriers);

internal sealed class GetAncestryHandler(Database database, Pedigrees pedigrees, ISender sender) : IRequestHandler<GetAncestry, Ancestry>
{
    private const int SampleSize = 1500;

    public async Task<Ancestry> Handle(GetAncestry request, CancellationToken cancel)
    {
        var study = await database.FindStudy(request.Study, cancel);
        var variant = await database.Variant(study, request.Variant, cancel);
        var pedigree = await pedigrees.Of(study, cancel);
        var ancestors = pedigree.Ancestors(variant.Variant).Select(ancestor => ancestor.Variant).ToList();
        var genes = await sender.Send(new GetGenes($"{study.Id}", request.Variant), cancel);
        return new Ancestry(
            ancestors.Count, ancestors.Count(ancestor => pedigree.ParentsOf(ancestor).Count == 0),
            await database.Views(study, Thinning.Sample(ancestors, SampleSize), cancel),
            genes, await database.Views(study, genes.SelectMany(gene => gene.Path).Distinct(), cancel));
    }
}
