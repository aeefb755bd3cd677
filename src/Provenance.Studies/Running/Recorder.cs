using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Journal;
using Provenance.Studies.Projections;
using Provenance.Studies.Store;

namespace Provenance.Studies.Running;

/// <summary>
/// Gathers a run's events into batches, and commits each while the solver works on the next. What a
/// crash loses was cheap, and is simply worked out again.
/// </summary>
/// <param name="fold">Standing at <paramref name="start"/>.</param>
internal sealed class Recorder(Database database, Guid study, StudyFold fold, Checkpoint start) : IAsyncDisposable
{
    private const int BatchEvents = 4000;

    /// <summary>Keeps a batch of very large events from filling memory.</summary>
    private const int BatchBytes = 8 << 20;

    private static readonly TimeSpan BatchAge = TimeSpan.FromMilliseconds(200);

    private readonly HashChain chain = new(start.Fingerprint);
    private Batch batch = new(database.Clock.GetTimestamp());
    private Task committing = Task.CompletedTask;
    private int events = start.Events;
    private int evaluations = start.Evaluations;

    /// <summary>After everything that was added, committed or not.</summary>
    public Checkpoint Checkpoint => new(evaluations, events, chain.Head);

    /// <summary>These are committed together.</summary>
    public void Add(IReadOnlyList<Decision> decisions)
    {
        foreach (var decision in decisions)
        {
            var encoded = EncodedEvent.Of(decision);
            chain.Add(encoded.Json);
            batch.Decisions.Add(encoded);
            batch.Bytes += encoded.Json.Length;
            events++;
            evaluations += decision is VariantEvaluated ? 1 : 0;
        }
    }

    public void Add(JournalEntry entry) => batch.Entries.Add(entry);

    /// <summary>Starts a commit if the batch is full, or old while the database is idle. Only a full batch waits for the one before.</summary>
    public Task CommitIfDue() =>
        batch.Decisions.Count >= BatchEvents || batch.Bytes >= BatchBytes || (committing.IsCompleted && database.Clock.GetElapsedTime(batch.Opened) >= BatchAge)
            ? StartCommit()
            : Task.CompletedTask;

    /// <summary>Commits what was added as soon as the commit before has ended, and does not wait for it.</summary>
    public async Task StartCommit()
    {
        await committing;
        var (full, fingerprint) = (batch, chain.Head);
        batch = new Batch(database.Clock.GetTimestamp());
        if (full.Decisions.Count + full.Entries.Count > 0)
            committing = Task.Run(() => Commit(full, fingerprint));
    }

    /// <summary>Returns when everything that was added is durable.</summary>
    public async Task Flush()
    {
        await StartCommit();
        await committing;
    }

    public async ValueTask DisposeAsync()
    {
        // The driver's lock must outlast the last write.
        await committing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        chain.Dispose();
    }

    private async Task Commit(Batch full, string fingerprint)
    {
        await using var transaction = await StudyTransaction.Begin(database, study, CancellationToken.None);
        await transaction.Append(full.Decisions, fold, fingerprint, CancellationToken.None);
        if (full.Entries.Count > 0)
            await transaction.Append(full.Entries, CancellationToken.None);
        await transaction.Commit(CancellationToken.None);
    }

    private sealed class Batch(long opened)
    {
        public long Opened => opened;

        public List<EncodedEvent> Decisions { get; } = [];

        public List<JournalEntry> Entries { get; } = [];

        public long Bytes { get; set; }
    }
}
