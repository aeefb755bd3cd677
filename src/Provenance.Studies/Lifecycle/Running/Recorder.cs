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
    /// <summary>An idle database is given a batch once it has this many events, or is this old.</summary>
    private const int WorthACommit = 2000;
    private static readonly TimeSpan BatchAge = TimeSpan.FromMilliseconds(200);

    private readonly IDisposable keptFold = database.Decisions.Keep(study, fold);
    private DecisionBatch batch = new(fold.Events);
    private List<JournalEntry> entries = [];
    private long batchOpened = database.Clock.GetTimestamp();
    private Task committing = Task.CompletedTask;

    /// <summary>As of the last commit.</summary>
    public int FrontSize { get; private set; } = fold.FrontSize;

    /// <summary>These are committed together.</summary>
    public void Add(IReadOnlyList<Decision> decisions)
    {
        foreach (var decision in decisions)
            batch.Add(decision);
    }

    public void Add(JournalEntry entry) => entries.Add(entry);

    /// <summary>Only a full batch waits for the commit before it.</summary>
    public Task CommitIfDue()
    {
        var isWorthIt = batch.Decisions.Count >= WorthACommit || database.Clock.GetElapsedTime(batchOpened) >= BatchAge;
        return batch.IsFull || (committing.IsCompleted && isWorthIt) ? StartCommit() : Task.CompletedTask;
    }

    /// <summary>Commits what was added as soon as the commit before has ended, and does not wait for it.</summary>
    public async Task StartCommit()
    {
        await committing;
        batchOpened = database.Clock.GetTimestamp();
        if (batch.Decisions.Count + entries.Count == 0)
            return;

        var decisions = batch;
        var journal = entries;
        batch = batch.Next();
        entries = [];
        committing = Task.Run(() => Commit(decisions, journal));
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

    private async Task Commit(DecisionBatch decisions, List<JournalEntry> journal)
    {
        await using var transaction = await StudyTransaction.Begin(database, study, CancellationToken.None);
        await transaction.Append(decisions, CancellationToken.None);
        if (journal.Count > 0)
            await transaction.Append(journal, CancellationToken.None);
        await transaction.Commit(CancellationToken.None);
        FrontSize = fold.FrontSize;
    }
}
