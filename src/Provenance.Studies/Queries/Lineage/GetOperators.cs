using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Queries.Lineage;

/// <summary>How often each operator produced a survivor, over the generations that had ended by then.</summary>
public sealed record GetOperators(string Study, int? At = null) : IRequest<IReadOnlyList<OperatorYield>>;

/// <param name="Survived">How many of its variants got a place in the population.</param>
/// <param name="ReachedFront">How many were on the front when they were evaluated.</param>
public sealed record OperatorYield(string Operator, int Variants, int Survived, int ReachedFront);

internal sealed class GetOperatorsHandler(Database database) : IRequestHandler<GetOperators, IReadOnlyList<OperatorYield>>
{
    public async Task<IReadOnlyList<OperatorYield>> Handle(GetOperators request, CancellationToken cancel)
    {
        var study = await database.FindStudy(request.Study, cancel);
        var last = (await database.GenerationAt(study, study.PointAt(request.At), cancel))?.Evaluations ?? 0;

        var operators = await database.Column<string>(
            $"select operator from provenance.variants where study = {study.Key} and variant <= {last} order by variant", cancel);
        var survived = (await database.Column<int>(
            $"select distinct unnest(survivors) from provenance.generations where study = {study.Key} and evaluations <= {last}", cancel)).ToHashSet();
        var reached = (await database.Column<int>($"select variant from provenance.front where study = {study.Key} and variant <= {last}", cancel)).ToHashSet();
        return
        [
            .. operators.Index().GroupBy(entry => entry.Item, entry => entry.Index + 1)
                .Select(made => new OperatorYield(made.Key, made.Count(), made.Count(survived.Contains), made.Count(reached.Contains)))
                .OrderBy(yield => yield.Operator, StringComparer.Ordinal),
        ];
    }
}
