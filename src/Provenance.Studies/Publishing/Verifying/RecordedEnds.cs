using Provenance.Studies.Model;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Publishing.Verifying;

/// <summary>Where a study's row says that its two chains end. It may be the only witness that events were changed or lost.</summary>
internal sealed record RecordedEnds(string Fingerprint, int JournalEntries, string JournalHead)
{
    /// <summary>Why the row must not be made again from the events; null if it may be.</summary>
    /// <param name="decisions">Where the stored decisions end.</param>
    /// <param name="vouched">The points of the decisions that the journal recorded.</param>
    public string? FindLoss(Checkpoint decisions, JournalState journal, IEnumerable<Checkpoint> vouched)
    {
        if (decisions.Fingerprint != Fingerprint && !vouched.Contains(decisions))
            return "Its events no longer lead to its fingerprint, so the definition, a result or the fingerprint itself was changed.";
        if (journal.Entries < JournalEntries && journal.Head != JournalHead)
            return $"Its journal has lost entries: it ends after {journal.Entries}, and had {JournalEntries}.";

        return null;
    }
}
