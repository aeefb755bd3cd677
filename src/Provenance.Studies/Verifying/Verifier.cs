using System.Text.Json;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Replaying;
using Provenance.Studies.Events;
using Provenance.Studies.Journal;

namespace Provenance.Studies.Verifying;

/// <summary>Where a study's two chains are said to end.</summary>
internal sealed record Claim(Checkpoint Decisions, int JournalEntries, string JournalHead);

/// <summary>One verification of one record, whether it comes from the database or from a bundle.</summary>
/// <param name="claim">Null for a bare file of decisions, which claims nothing.</param>
/// <param name="recomputation">Null to take the recorded results.</param>
internal sealed class Verifier(Claim? claim, Recomputation? recomputation)
{
    private readonly List<(int Entry, Checkpoint Checkpoint)> vouched = [];
    private int entries;

    /// <summary>Shown each decision that is found sound.</summary>
    public Action<Decision>? Observe { get; init; }

    /// <exception cref="BadInputException">The record is in a newer format.</exception>
    public async Task<Verification> Verify(IAsyncEnumerable<ReadOnlyMemory<byte>> decisions, IAsyncEnumerable<ReadOnlyMemory<byte>>? journal)
    {
        using var replay = new Replay { Recompute = recomputation is null ? null : recomputation.OutcomeOf };
        var journalFault = journal is null ? null : await CheckJournal(journal);
        Fault? fault;
        try
        {
            fault = await CheckDecisions(replay, decisions) ?? journalFault;
        }
        catch (NotSupportedException newer)
        {
            throw new BadInputException(newer.Message, newer);
        }
        return new Verification(fault is null, replay.Evaluations, replay.Events, replay.Fingerprint, entries, recomputation is not null, fault);
    }

    private async Task<Fault?> CheckDecisions(Replay replay, IAsyncEnumerable<ReadOnlyMemory<byte>> lines)
    {
        var checkpoints = vouched.ToLookup(mark => mark.Checkpoint.Events);
        Fault? belied = null;
        await foreach (var line in lines)
        {
            if (replay.Check(line) is { } divergence)
                return new Fault(StreamKind.Decisions, divergence.Event, divergence.Message);
            Observe?.Invoke(replay.Last!);

            // Replay goes on, since it may yet name the very event.
            if (belied is null && checkpoints.Contains(replay.Events)
                && checkpoints[replay.Events].FirstOrDefault(mark => mark.Checkpoint.Fingerprint != replay.Fingerprint) is (var entry, { } recorded))
            {
                belied = Belied($"Entry {entry} of the journal", recorded, replay);
            }
        }

        var claimed = vouched.Select(mark => mark.Checkpoint.Events).Append(claim?.Decisions.Events ?? 0).Max();
        return replay.Finish() is { } cut ? new Fault(StreamKind.Decisions, cut.Event, cut.Message)
            : replay.Events < claimed ? new Fault(StreamKind.Decisions, replay.Events + 1, $"It is missing: the record ends there, and should have {claimed} events.")
            : replay.Events > claim?.Decisions.Events ? new Fault(StreamKind.Decisions, claim.Decisions.Events + 1, "The record should have ended before it.")
            : belied ?? (claim is not null && claim.Decisions != new Checkpoint(replay.Evaluations, replay.Events, replay.Fingerprint) ? Belied("The study", claim.Decisions, replay) : null);
    }

    private Fault Belied(string witness, Checkpoint recorded, Replay replay) => new(StreamKind.Decisions, null,
        $"{witness} has the fingerprint {recorded.Fingerprint} after {recorded.Evaluations} evaluations and {recorded.Events} events, but those events give {replay.Fingerprint} "
        + $"after {replay.Evaluations}. Every decision replays, so the definition, a result or the fingerprint itself was changed."
        + (recomputation is not null ? "" : " Recomputing would find a changed result."));

    private async Task<Fault?> CheckJournal(IAsyncEnumerable<ReadOnlyMemory<byte>> lines)
    {
        string? head = null;
        await foreach (var line in lines)
        {
            if (FaultOf(line, ref head) is { } message)
                return new Fault(StreamKind.Journal, entries + 1, message);
            entries++;
        }
        return entries < claim!.JournalEntries ? new Fault(StreamKind.Journal, entries + 1, $"It is missing: the journal ends there, and should have {claim.JournalEntries} entries.")
            : entries > claim.JournalEntries ? new Fault(StreamKind.Journal, claim.JournalEntries + 1, "The journal should have ended before it.")
            : head != claim.JournalHead ? new Fault(StreamKind.Journal, null, $"The journal's chain ends in {head}, and should end in {claim.JournalHead}.")
            : null;
    }

    private string? FaultOf(ReadOnlyMemory<byte> line, ref string? head)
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
            if (linked is StudySubmitted != (entries == 0))
                return "A journal begins with its one study_submitted.";
            if (linked is CheckpointEntry witness)
                vouched.Add((entries + 1, witness.Checkpoint));
            head = linked.Link;
            return null;
        }
        catch (JsonException unreadable)
        {
            return $"It cannot be read. {unreadable.Message}";
        }
    }
}
