using Provenance.Evolution.Decisions;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Events;
using Provenance.Studies.Store.Projections;

namespace Provenance.Studies.Lifecycle.Running;

/// <summary>
/// Gathers a run's events into batches, and commits each while the solver works on the next. What a
/// crash loses was cheap, and is simply worked out again.
/// </summary>
/// <param name="fold">Of all that is stored. The projection goes on from it.</param>
internal sealed class Recorder(Database database, Guid study, StudyFold fold) : IAsyncDisposable
{
    /// <summary>An idle database is given a batch once it is this old.</summary>
    private static readonly TimeSpan BatchAge = TimeSpan.FromMilliseconds(200);

    private readonly IDisposable keptFold = database.Decisions.Keep(study, fold);
    private DecisionBatch batch = new(fold.Events);
    private List<JournalEntry> entries = [];
    private long batchOpened = database.Clock.GetTimestamp();
    private Task committing = Task.CompletedTask;

    /// <summary>Completes when the next batch can follow the last: it is folded while PostgreSQL still stores that one.</summary>
    private Task projecting = Task.CompletedTask;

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
        if (committing.IsCompleted)
            await committing;

        FrontSize = fold.FrontSize;
        batchOpened = database.Clock.GetTimestamp();
        if (batch.Decisions.Count + entries.Count == 0)
            return;

        var transaction = await StudyTransaction.Begin(database, study, CancellationToken.None);
        var earlier = committing;
        var decisions = batch;
        var journal = entries;
        batch = batch.Next();
        entries = [];
        committing = Task.Run(() => Commit(transaction, earlier, decisions, journal));
        projecting = Task.WhenAny(transaction.Projected, committing);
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
        keptFold.Dispose();
    }

    /// <param name="earlier">The commit before. If it fails this one does too, and throws that one's fault, which is the cause.</param>
    private static async Task Commit(StudyTransaction transaction, Task earlier, DecisionBatch decisions, List<JournalEntry> journal)
    {
        await using (transaction)
        {
            try
            {
                await transaction.Append(decisions, CancellationToken.None);
            }
            finally
            {
                await earlier;
            }

            if (journal.Count > 0)
                await transaction.Append(journal, CancellationToken.None);
            await transaction.Commit(CancellationToken.None);
        }
    }
}
