using Marten.Services;
using Npgsql;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Projections;

namespace Provenance.Studies.Store;

/// <summary>Appends to one study's two streams. The events and their projections are committed together or not at all.</summary>
internal sealed class StudyTransaction : IAsyncDisposable
{
    private readonly Database database;
    private readonly NpgsqlTransaction transaction;
    private readonly Guid study;

    private StudyTransaction(Database database, NpgsqlTransaction transaction, Guid study) =>
        (this.database, this.transaction, this.study, Connection) = (database, transaction, study, transaction.Connection!);

    public NpgsqlConnection Connection { get; }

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

    public async Task Append(DecisionBatch batch, CancellationToken cancel)
    {
        await Append(study, batch.After, batch.Events, new DecisionProjection(study, batch.Rows, batch.Totals), cancel);
        Telemetry.Decisions.Add(batch.Events.Count);
    }

    /// <summary>Begins the study's decisions with these.</summary>
    /// <returns>The fingerprint.</returns>
    public Task<string> AppendAll(IAsyncEnumerable<Decision> decisions, CancellationToken cancel) =>
        StreamTail.InBatches(decisions, batch => Append(batch, cancel));

    /// <summary>Dates the entries and links them to the journal's chain. Other writers of this journal wait until the transaction ends.</summary>
    public async Task<List<JournalEntry>> Append(IEnumerable<JournalEntry> entries, CancellationToken cancel)
    {
        var (count, head) = await LockJournal(cancel);
        var now = database.Clock.GetUtcNow().UtcDateTime;
        var linked = new List<JournalEntry>();
        foreach (var entry in entries)
            linked.Add((entry with { At = now }).LinkedTo(linked.LastOrDefault()?.Link ?? head));
        await AppendLinked(count, linked, cancel);
        return linked;
    }

    /// <summary>Appends entries that already have their dates and links, as an imported journal's do.</summary>
    public Task AppendLinked(int after, IReadOnlyList<JournalEntry> entries, CancellationToken cancel) =>
        Append(JournalEntry.StreamOf(study), after, [.. entries.Select(EncodedEvent.Of)], new JournalProjection(study, after, entries), cancel);

    public Task Commit(CancellationToken cancel) => transaction.CommitAsync(cancel);

    public ValueTask DisposeAsync() => Connection.DisposeAsync();

    private async Task<(int Count, string? Head)> LockJournal(CancellationToken cancel) => (await Connection.Query(
        $"select journal_events, journal_head from provenance.studies where id = {study} for update",
        row => (row.GetInt32(0), (string?)row.GetString(1)), cancel)).SingleOrDefault();

    private async Task Append(Guid stream, int after, IReadOnlyList<EncodedEvent> events, IStreamProjection projection, CancellationToken cancel)
    {
        if (events.Count == 0)
            return;

        if (after == 0 || events.Count < BulkAppend.FewestEvents)
            await AppendInSession(stream, after, events, projection, cancel);
        else if (await BulkAppend.TryAppend(Connection, stream, after, events, database.Clock.GetUtcNow().UtcDateTime, cancel))
            await projection.Project(Connection, cancel);
        else
            throw Overtaken(new JasperFx.ConcurrencyException(typeof(StudyFold), stream));
    }

    private static ConflictException Overtaken(JasperFx.ConcurrencyException race) =>
        new("Another process has written to this study in the meantime.", race);

    private async Task AppendInSession(Guid stream, int after, IReadOnlyList<EncodedEvent> events, IStreamProjection projection, CancellationToken cancel)
    {
        await using var session = database.Marten.LightweightSession(SessionOptions.ForTransaction(transaction));
        InlineProjection.Attach(session, projection);
        var appended = after == 0 ? session.Events.StartStream(stream, events) : session.Events.Append(stream, after + events.Count, events);
        // The stored name alone says what an event is. A class's name would tie it to this code, and add a third to a small event.
        foreach (var envelope in appended.Events)
            (envelope.EventTypeName, envelope.DotNetTypeName) = (((EncodedEvent)envelope.Data).Type, "");
        try
        {
            await session.SaveChangesAsync(cancel);
        }
        catch (JasperFx.ConcurrencyException race)
        {
            throw Overtaken(race);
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
