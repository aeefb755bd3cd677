using System.Text.Json;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Projections;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Publishing;

/// <summary>Makes the projections again from the events, one study to a transaction. Readers see the old rows until the new are whole.</summary>
/// <param name="Study">By default every study that has events, whether or not it has a row.</param>
public sealed record RebuildProjections(string? Study = null) : IRequest<IReadOnlyList<Rebuilt>>;

/// <param name="Fault">Why the study was left as it was.</param>
public sealed record Rebuilt(Guid Study, int Events, string? Fault = null);

internal sealed class RebuildProjectionsHandler(Database database) : IRequestHandler<RebuildProjections, IReadOnlyList<Rebuilt>>
{
    private const int JournalBatch = 1000;

    public async Task<IReadOnlyList<Rebuilt>> Handle(RebuildProjections request, CancellationToken cancel)
    {
        var studies = request.Study is { } one ? [(await database.FindRow(one, cancel)).Id] : await database.Column<Guid>($"""
            select first.stream_id from provenance.mt_streams stream
            join provenance.mt_events first on first.stream_id = stream.id and first.version = 1
            where first.type = 'study_defined' order by first.seq_id
            """, cancel);

        var results = new List<Rebuilt>();
        foreach (var study in studies)
        {
            try
            {
                results.Add(new Rebuilt(study, await Rebuild(study, cancel)));
            }
            catch (Exception fault) when (fault is ConflictException or DamagedRecordException or NotFoundException or InvalidDataException or JsonException)
            {
                results.Add(new Rebuilt(study, 0, fault.Message));
            }
        }
        return results;
    }

    private async Task<int> Rebuild(Guid study, CancellationToken cancel)
    {
        var row = (await database.RowsWhere($"id = {study}", cancel)).SingleOrDefault();
        await using var driverLock = row is null ? null : await DriverLock.Take(database, row, cancel);
        await using var transaction = await StudyTransaction.Begin(database, study, cancel);
        var connection = transaction.Connection;

        // The row is locked first, so that no note slips in between.
        var fingerprints = await connection.Query(
            $"select fingerprint from provenance.studies where id = {study} for update", found => found.GetString(0), cancel);
        var (journal, entries) = (JournalEntry.StreamOf(study), 0);
        var stored = database.Events(journal, await LengthOf(journal, cancel), cancel);
        await foreach (var batch in stored.Select(entry => JournalEntry.Types.Decode(entry.Json)).Chunk(JournalBatch))
        {
            await new JournalProjection(study, entries, batch).Project(connection, cancel);
            entries += batch.Length;
        }
        if (entries == 0)
            throw new DamagedRecordException("The study has lost its journal.");

        var events = await LengthOf(study, cancel);
        if (events == 0)
            throw new DamagedRecordException("The study has lost its decisions.");

        await DecisionProjection.Delete(connection, study, cancel);
        var fingerprint = await StreamTail.InBatches(
            database.Decisions(study, events, cancel), batch => new DecisionProjection(study, batch.Rows, batch.Totals).Project(connection, cancel));
        if (fingerprints is [var recorded] && recorded != fingerprint)
        {
            throw new DamagedRecordException(
                "Its events no longer lead to its fingerprint, and a rebuild would hide that. \"provenance verify\" names the first that differs.");
        }
        await transaction.Commit(cancel);
        return events;
    }

    private async Task<int> LengthOf(Guid stream, CancellationToken cancel) =>
        (int)(await database.Column<long>($"select version from provenance.mt_streams where id = {stream}", cancel)).SingleOrDefault();
}
