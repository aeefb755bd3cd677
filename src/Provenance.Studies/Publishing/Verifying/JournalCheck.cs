using System.Text.Json;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Replaying;
using Provenance.Studies.Model;

namespace Provenance.Studies.Publishing.Verifying;

/// <summary>Follows a journal's chain from its first entry, and gathers what the entries say of the decisions.</summary>
internal sealed class JournalCheck
{
    private readonly List<(int Entry, Checkpoint Checkpoint)> vouched = [];
    private string? head;

    /// <summary>How many were found sound.</summary>
    public int Entries { get; private set; }

    /// <summary>The points of the decisions that those entries recorded.</summary>
    public IReadOnlyList<(int Entry, Checkpoint Checkpoint)> Vouched => vouched;

    public async Task<Fault?> FindFault(IAsyncEnumerable<ReadOnlyMemory<byte>> lines, Claim claim)
    {
        await foreach (var line in lines)
        {
            if (FaultOf(line) is { } message)
                return new Fault(StreamKind.Journal, Entries + 1, message);
            Entries++;
        }
        if (Entries < claim.JournalEntries)
            return new Fault(StreamKind.Journal, Entries + 1, $"It is missing: the journal ends there, and should have {claim.JournalEntries} entries.");
        if (Entries > claim.JournalEntries)
            return new Fault(StreamKind.Journal, claim.JournalEntries + 1, "The journal should have ended before it.");
        return head == claim.JournalHead
            ? null
            : new Fault(StreamKind.Journal, null, $"The journal's chain ends in {head}, and should end in {claim.JournalHead}.");
    }

    private string? FaultOf(ReadOnlyMemory<byte> line)
    {
        try
        {
            var linked = JournalEntry.Types.Decode(line.Span).LinkedTo(head);
            if (JsonDifference.Between(CanonicalJson.Of(line), CanonicalSerializer.Serialize(linked)) is { } difference)
            {
                return difference.Path == "link"
                    ? $"This {linked.Type} does not match its link, so it was changed or moved, or the entry before it was dropped."
                    : $"This {linked.Type} has {difference.Recorded} for {difference.Path}, which no entry can have.";
            }
            if (linked is StudySubmitted != (Entries == 0))
                return "A journal begins with its one study_submitted.";
            if (linked is CheckpointEntry witness)
                vouched.Add((Entries + 1, witness.Checkpoint));
            head = linked.Link;
            return null;
        }
        catch (JsonException unreadable)
        {
            return $"It cannot be read. {unreadable.Message}";
        }
    }
}
