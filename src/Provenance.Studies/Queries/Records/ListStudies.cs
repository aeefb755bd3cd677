using FluentValidation;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Queries.Records;

/// <summary>Studies without their fronts, newest first.</summary>
/// <param name="Search">Text that the name, the problem's type or the algorithm's must hold, in any letter case.</param>
public sealed record ListStudies(Paging Paging, string? Search = null, StudyStatus? Status = null) : IRequest<Page<StudySummary>>;

internal sealed class ListStudiesValidator : AbstractValidator<ListStudies>
{
    public ListStudiesValidator()
    {
        RuleFor(request => request.Paging).BePaging();
        RuleFor(request => request.Search).Must(search => Scalars.IsStorable(search ?? "")).WithMessage("No name holds such a character.");
    }
}

internal sealed class ListStudiesHandler(Database database) : IRequestHandler<ListStudies, Page<StudySummary>>
{
    public async Task<Page<StudySummary>> Handle(ListStudies request, CancellationToken cancel)
    {
        var status = request.Status is { } wanted ? Sql.Part($"{StudyRow.Status} = {wanted.ToString()}") : Sql.Part($"true");
        var rows = await database.RowsWhere($"""
            key < {request.Paging.After ?? int.MaxValue} and {status}
            and strpos(lower(concat_ws(' ', name, problem, algorithm)), lower({request.Search ?? ""})) > 0
            order by key desc limit {request.Paging.Probe}
            """, cancel);
        var page = request.Paging.Cut(rows, row => row.Key);
        return new Page<StudySummary>([.. page.Items.Select(row => row.Summary)], page.Next);
    }
}
