using Provenance.Evolution.Indicators;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Queries.Fronts;

internal static class NearMisses
{
    /// <summary>
    /// The members of the population whose violation the balanced measure offset, and which nothing on the front dominates; the least violating first.
    /// </summary>
    public static async Task<List<VariantView>> NearMissesOf(this Database database, Study study, IReadOnlyList<VariantView> front, CancellationToken cancel)
    {
        if (study.Shape.Constraints.Count == 0 || await database.GenerationAt(study, study.Row.Evaluations, cancel) is not { } generation)
            return [];

        var offset = await database.Column<int>($"""
            select jsonb_path_query(data, '$.survivors[*] ? (@.offset == true).variant')::integer
            from provenance.mt_events where stream_id = {study.Id} and version = {generation.Event}
            """, cancel);
        if (offset.Count == 0)
            return [];

        var best = front.Select(member => study.Appraiser.CostsOf(member.Objectives)).ToList();
        return
        [
            .. from miss in await database.Views(study, offset, cancel)
               let costs = study.Appraiser.CostsOf(miss.Objectives)
               where !best.Exists(member => Dominance.Dominates(member, costs))
               orderby miss.Violation, miss.Variant
               select miss,
        ];
    }
}
