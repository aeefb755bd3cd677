using JasperFx;
using Marten;
using Marten.Services;
using Npgsql;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Events;
using Provenance.Studies.Store.Projections;

namespace Provenance.Studies.Store;

/// <summary>Appends to one study's two streams through Marten. The events and their projections are committed together or not at all.</summary>
internal sealed class StudyTransaction : IAsyncDisposable
{
    private readonly Database database;
    private readonly NpgsqlTransaction transaction;
    private readonly Guid study;
    private readonly ProjectionListener listener = new();

    private StudyTransaction(Database database, NpgsqlTransaction transaction, Guid study)
    {
        this.database = database;
        this.transaction = transaction;
        this.study = study;
        Connection = transaction.Connection!;
    }

    public NpgsqlConnection Connection { get; }

    /// <summary>Completes once the first events have been projected. Every later writer of the study then waits for this transaction.</summary>
    public Task Projected => listener.Projected.Task;

    public static async Task<StudyTransaction> Begin(Database database, Guid study, CancellationToken cancel)
    {
        var connection = await database.Open(cancel);
        try
        {
            return new StudyTransaction(database, await connection.BeginTransactionAsync(cancel), study);
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    /// <exception cref="ConflictException">The stream does not end where the batch begins.</exception>
    public async Task Append(DecisionBatch batch, CancellationToken cancel)
    {
        await Append(study, batch.After, batch.Decisions, cancel);
        Telemetry.Decisions.Add(batch.Decisions.Count);
    }

    /// <summary>Begins the study's decisions with these.</summary>
    /// <returns>The fingerprint.</returns>
    public async Task<string> AppendAll(IAsyncEnumerable<Decision> decisions, CancellationToken cancel)
    {
        var fold = new StudyFold(database.Catalogs);
        using var kept = database.Decisions.Keep(study, fold);
        var batch = new DecisionBatch(after: 0);
        await foreach (var decision in decisions)
        {
            batch.Add(decision);

            // Marten starts a stream with a statement for each event, and extends it with one for all.
            if (batch.IsFull || batch.After == 0)
            {
                await Append(batch, cancel);
                batch = batch.Next();
            }
        }
        await Append(batch, cancel);
        return fold.Fingerprint;
    }

    /// <summary>Dates the entries and links them to the journal's chain. Other writers of this journal wait until the transaction ends.</summary>
    public async Task<List<JournalEntry>> Append(IEnumerable<JournalEntry> entries, CancellationToken cancel)
    {
        var journal = await JournalProjection.Lock(Connection, study, cancel);
        var now = database.Clock.GetUtcNow().UtcDateTime;
        var linked = new List<JournalEntry>();
        foreach (var entry in entries)
            linked.Add((entry with { At = now }).LinkedTo(linked.LastOrDefault()?.Link ?? journal?.Head));

        await AppendLinked(journal?.Entries ?? 0, linked, cancel);
        return linked;
    }

    /// <summary>Appends entries that already have their dates and links, as an imported journal's do.</summary>
    public Task AppendLinked(int after, IReadOnlyList<JournalEntry> entries, CancellationToken cancel) =>
        Append(JournalEntry.StreamOf(study), after, entries, cancel);

    public Task Commit(CancellationToken cancel) => transaction.CommitAsync(cancel);

    public ValueTask DisposeAsync() => Connection.DisposeAsync();

    private async Task Append(Guid stream, int after, IReadOnlyList<object> events, CancellationToken cancel)
    {
        if (events.Count == 0)
            return;

        var options = SessionOptions.ForTransaction(transaction);
        options.Listeners.Add(listener);
        await using var session = database.Marten.LightweightSession(options);
        var appended = after == 0 ? session.Events.StartStream(stream, events) : session.Events.Append(stream, after + events.Count, events);

        // The stored name alone says what an event is. A class's name would tie it to this code, and add a third to a small event.
        foreach (var envelope in appended.Events)
            envelope.DotNetTypeName = "";

        try
        {
            await session.SaveChangesAsync(cancel);
        }
        catch (ConcurrencyException race)
        {
            throw new ConflictException("Another process has written to this study in the meantime.", race);
        }
    }

    /// <summary>Marten tells its listeners after the inline projections have run, and before it sends the events.</summary>
    private sealed class ProjectionListener : DocumentSessionListenerBase
    {
        public TaskCompletionSource Projected { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override Task BeforeSaveChangesAsync(IDocumentSession session, CancellationToken token)
        {
            Projected.TrySetResult();
            return Task.CompletedTask;
        }
    }
}

internal static class JournalWriting
{
    /// <summary>Appends to a study's journal, in a transaction of its own.</summary>
    /// <returns>The entry with its date and link.</returns>
    public static async Task<TEntry> Write<TEntry>(this Database database, Guid study, TEntry entry, CancellationToken cancel)
        where TEntry : JournalEntry
    {
        await using var transaction = await StudyTransaction.Begin(database, study, cancel);
        var written = await transaction.Append([entry], cancel);
        await transaction.Commit(cancel);
        return (TEntry)written[0];
    }
}
