using JasperFx.Events;
using Marten;
using Marten.Events.Projections;
using Npgsql;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Store.Projections;

/// <summary>The Marten projection of the journals. It keeps each study's <see cref="JournalState"/> in its row.</summary>
internal sealed class JournalProjection : IProjection
{
    /// <summary>Reads the state, and makes other writers of the study wait until the transaction ends.</summary>
    /// <returns>Null if the study has no row.</returns>
    public static async Task<JournalState?> Lock(NpgsqlConnection connection, Guid study, CancellationToken cancel)
    {
        var states = await connection.Query(
            $"select {StudyColumns.OfJournal.Names()} from provenance.studies where id = {study} for update", JournalState.Read, cancel);
        return states.SingleOrDefault();
    }

    /// <summary>Stores what the next entries make of the study's row. A submission begins it anew, and it keeps its key.</summary>
    public static async Task Project(NpgsqlConnection connection, Guid study, IReadOnlyList<JournalEntry> entries, CancellationToken cancel)
    {
        var before = entries[0] is StudySubmitted
            ? null
            : await Lock(connection, study, cancel) ?? throw new NotFoundException("The study has been deleted.");
        var state = entries.Aggregate(before, JournalState.After)!;

        var names = StudyColumns.OfJournal.Names();
        var values = StudyColumns.OfJournal.ValuesOf(state);
        if (await connection.Execute($"update provenance.studies set ({names}) = ({values}) where id = {study}", cancel) == 0)
            await connection.Execute($"insert into provenance.studies (id, {names}) values ({study}, {values})", cancel);
    }

    public async Task ApplyAsync(IDocumentOperations operations, IReadOnlyList<IEvent> events, CancellationToken cancellation)
    {
        foreach (var stream in events.Where(stored => stored.Data is JournalEntry).GroupBy(stored => stored.StreamId))
        {
            // Inverting the same bits again gives the study's id.
            var study = JournalEntry.StreamOf(stream.Key);
            await Project(operations.Connection!, study, [.. stream.Select(stored => (JournalEntry)stored.Data)], cancellation);
        }
    }
}
