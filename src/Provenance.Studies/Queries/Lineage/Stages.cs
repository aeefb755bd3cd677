using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Queries.Lineage;

/// <summary>Opens the earlier stages that one request comes to, each once.</summary>
internal sealed class Stages(Database database, CancellationToken cancel)
{
    private readonly Dictionary<Guid, Study?> opened = [];

    /// <summary>What a starting design was in its earlier stage. Null for any other variant, and where that stage is not in this database.</summary>
    public async Task<(Study Study, int Variant)?> Before(Study study, int variant)
    {
        if (study.OriginOf(variant) is not { Study: { } id } origin)
            return null;
        if (!opened.TryGetValue(id, out var earlier))
            opened[id] = earlier = await database.RowsWhere($"id = {id}", cancel) is [var row] ? await database.StudyOf(row, cancel) : null;
        return origin.Variant >= 1 && origin.Variant <= earlier?.Row.Evaluations ? (earlier, origin.Variant) : null;
    }
}
