using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Queries.Lineage;

/// <summary>How often each operator produced a survivor, over the generations that had ended by then.</summary>
public sealed record GetOperators(string Study, int? At = null) : IRequest<IReadOnlyList<OperatorYield>>;

internal sealed class GetOperatorsHandler(Database database) : IRequestHandler<GetOperators, IReadOnlyList<OperatorYield>>
{
    public async Task<IReadOnlyList<OperatorYield>> Handle(GetOperators request, CancellationToken cancel)
    {
        var study = await database.FindStudy(request.Study, cancel);
        if (await database.GenerationAt(study, study.PointAt(request.At), cancel) is not { } generation)
            return [];

        var yields = await database.Query($"""
            select yield.* from provenance.operators, unnest(operators, variants, survived, reached_front) yield (operator, made, kept, reached)
            where study = {study.Key} and evaluations = {generation.Evaluations}
            """,
            row => new OperatorYield(row.Value<string>("operator"), row.Value<int>("made"), row.Value<int>("kept"), row.Value<int>("reached")),
            cancel);
        return yields.Count > 0 ? yields : throw study.MissingRows(DecisionTables.Operators);
    }
}
