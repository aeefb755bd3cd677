using Provenance.Studies.Reading;
using Provenance.Studies.Starting;
using Provenance.Studies.Store;

namespace Provenance.Studies.Staging;

/// <summary>The variant of another study that a starting design was taken from.</summary>
/// <param name="Study">Null if neither the journal nor any stored study's fingerprint says which that is.</param>
/// <param name="Fingerprint">That study's, when the design was taken.</param>
/// <param name="Moved">The variables that had to move to lie within this study's limits.</param>
public sealed record VariantOrigin(Guid? Study, string Fingerprint, int Variant, IReadOnlyList<string>? Moved);

internal static class Origins
{
    public static VariantOrigin? OriginOf(this Study study, int variant) => study.StartingDesignOf(variant)?.From is { } from
        ? new VariantOrigin(study.EarlierStages.TryGetValue(from.Fingerprint, out var id) ? id : null, from.Fingerprint, from.Variant, from.Moved)
        : null;
}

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
