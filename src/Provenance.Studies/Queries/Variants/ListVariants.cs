using FluentValidation;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Queries.Variants;

public enum VariantStatus
{
    Feasible,
    Infeasible,
    Failed,
}

/// <summary>A study's variants, by number.</summary>
public sealed record ListVariants(string Study, Paging Paging, int? At = null, VariantStatus? Status = null, int? Generation = null)
    : IRequest<Page<VariantView>>;

internal sealed class ListVariantsValidator : AbstractValidator<ListVariants>
{
    public ListVariantsValidator() => RuleFor(request => request.Paging).BePaging();
}

internal sealed class ListVariantsHandler(Database database) : IRequestHandler<ListVariants, Page<VariantView>>
{
    public async Task<Page<VariantView>> Handle(ListVariants request, CancellationToken cancel)
    {
        var study = await database.FindStudy(request.Study, cancel);
        var at = study.PointAt(request.At);
        var status = new SqlText(request.Status switch
        {
            VariantStatus.Feasible => "violation is null and failure is null",
            VariantStatus.Infeasible => "violation is not null",
            VariantStatus.Failed => "failure is not null",
            _ => "true",
        });
        var generation = request.Generation is { } wanted ? Sql.Part($"generation = {wanted}") : Sql.Part($"true");
        var inForce = VariantReader.IsInForceAt(at);
        var after = request.Paging.After ?? 0;
        var rows = await database.VariantsWhere(
            study, $"variant > {after} and {inForce} and {status} and {generation} order by variant limit {request.Paging.Probe}", cancel);
        return request.Paging.Cut(rows.ConvertAll(row => study.ViewOf(row)), variant => variant.Variant, at);
    }
}
