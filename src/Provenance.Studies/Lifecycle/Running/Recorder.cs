using JasperFx;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Events;
using Provenance.Studies.Store.Projections;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Lifecycle.Running;

/// <summary>
/// Gathers a run's events into batches, and commits each while the solver works on the next. What a
/// crash loses was cheap, and is simply worked out again. What a lost connection cuts off is sent again.
/// </summary>
/// <param name="study">As it was when the run began.</param>
/// <param name="fold">Of all that is stored. The projection goes on from it.</param>
internal sealed class Recorder(Database database, StudyRow study, StudyFold fold, DriverLock driverLock, Reconnection reconnection)
    : IAsyncDisposable
{
    /// <summary>An idle database is given a batch once it is this old.</summary>
    private static readonly TimeSpan BatchAge = TimeSpan.FromMilliseconds(200);

    private readonly IDisposable keptFold = database.Decisions.Keep(study.Id, fold);

    /// <summary>Oldest first.</summary>
    private readonly List<PendingBatch> pending = [];

    private DecisionBatch batch = new(fold.Events);
    private List<JournalEntry> entries = [];
    private long batchOpened = database.Clock.GetTimestamp();
    private Task committing = Task.CompletedTask;
    private bool needsRecovery;

    /// <summary>Completes when the next batch can follow the last: it is folded while PostgreSQL still stores that one.</summary>
    private Task projecting = Task.CompletedTask;

    /// <summary>The batch that holds this run's <see cref="RunStarted"/>.</summary>
    private PendingBatch? opening;

    /// <summary>As of the last batch that was projected.</summary>
    public int FrontSize { get; private set; } = fold.FrontSize;

    /// <summary>Where the decisions end, once they have been flushed.</summary>
    public Checkpoint Checkpoint => fold.Totals.Checkpoint;

    /// <summary>These are committed together.</summary>
    public void Add(IReadOnlyList<Decision> decisions)
    {
        foreach (var decision in decisions)
            batch.Add(decision);
    }

    public void Add(JournalEntry entry) => entries.Add(entry);

    /// <summary>Only a full batch waits for the one before it.</summary>
    public Task CommitIfDue()
    {
        var isDue = batch.IsFull || (committing.IsCompleted && database.Clock.GetElapsedTime(batchOpened) >= BatchAge);
        return isDue ? StartCommit() : Task.CompletedTask;
    }

    /// <summary>Commits what was added as soon as it can follow the batch before, and does not wait for the commit.</summary>
    public async Task StartCommit()
    {
        await projecting;
        if (committing.IsCompleted || needsRecovery)
            await AwaitCommits();

        FrontSize = fold.FrontSize;
        batchOpened = database.Clock.GetTimestamp();
        if (batch.Decisions.Count + entries.Count == 0)
            return;

        var next = new PendingBatch(batch, entries, fold.Fingerprint);
        if (entries.Any(entry => entry is RunStarted))
            opening = next;
        pending.RemoveAll(sent => sent.IsStored);
        pending.Add(next);
        batch = batch.Next();
        entries = [];

        var earlier = committing;
        committing = Task.Run(() => Commit(next, earlier));
        projecting = Task.WhenAny(next.Projected, committing);
    }

    /// <summary>Returns when everything that was added is durable.</summary>
    public async Task Flush()
    {
        await StartCommit();
        await AwaitCommits();
    }

    /// <summary>For the driver's other statements. After a lost connection they are repeated, once the study is this run's again.</summary>
    /// <exception cref="ConflictException">Another process took the study over meanwhile.</exception>
    public Task<T> Retry<T>(Func<CancellationToken, Task<T>> statements) => reconnection.Retry(async cancel =>
    {
        if (needsRecovery)
            await Recover(cancel);

        needsRecovery = true;
        var result = await statements(cancel);
        needsRecovery = false;
        return result;
    });

    public async ValueTask DisposeAsync()
    {
        // The driver's lock must outlast the last write.
        await committing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        keptFold.Dispose();
    }

    private Task<bool> AwaitCommits() => Retry(async _ =>
    {
        await committing;
        return true;
    });

    /// <param name="earlier">The commit before. If it fails this one does too, and throws that one's fault, which is the cause.</param>
    private async Task Commit(PendingBatch next, Task earlier)
    {
        try
        {
            await Reconnection.WithTimeout(async cancel =>
            {
                await next.Commit(database, study.Id, driverLock, earlier, cancel);
                return true;
            });
        }
        finally
        {
            await earlier;
        }
    }

    /// <summary>Takes the lock again, finds out what was stored, and sends the rest.</summary>
    /// <remarks>The kept fold may be ahead of a batch that is sent again. The projection then folds the stream for that batch.</remarks>
    private async Task Recover(CancellationToken cancel)
    {
        await committing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (committing.Exception?.IsLostConnection() == false)
            await committing;
        committing = Task.CompletedTask;

        if (!await driverLock.TryRegain(cancel))
            throw TakenOver();

        // Only the oldest can be in doubt, since no commit is sent before the one before it has been confirmed.
        pending.RemoveAll(sent => sent.IsStored);
        var stored = (await database.FindRow(study.Id, cancel)).Checkpoint.Fingerprint;
        if (pending is [{ Sent: { } journal } doubtful, ..] && stored == FingerprintAfter(batches: 1) && await IsInJournal(journal, cancel))
        {
            doubtful.IsStored = true;
            pending.Remove(doubtful);
        }

        var runs = await database.Journal<RunStarted>(study.Id, $"version > {study.JournalEvents}", cancel);
        var ownRuns = opening is { IsStored: true } ? 1 : 0;
        if (stored != FingerprintAfter(batches: 0) || runs.Count > ownRuns)
            throw TakenOver();

        foreach (var unsent in pending)
            await unsent.Commit(database, study.Id, driverLock, earlier: Task.CompletedTask, cancel);
    }

    private string FingerprintAfter(int batches) => batches < pending.Count ? pending[batches].FingerprintBefore : fold.Fingerprint;

    private async Task<bool> IsInJournal(List<JournalEntry> sent, CancellationToken cancel) => sent.Count == 0 || await database.Column<long>($"""
        select version from provenance.mt_events
        where stream_id = {JournalEntry.StreamOf(study.Id)} and version > {study.JournalEvents} and data->>'link' = {sent[^1].Link}
        """, cancel) is [_];

    private ConflictException TakenOver() => new(
        $"Another process took study {study.ShortId} over while the connection to the database was lost, so this run has stopped.",
        new ConcurrencyException(typeof(StudyFold), study.Id));
}
