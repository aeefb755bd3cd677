using System.Text.Json;
using Npgsql;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing.Verifying;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Events;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Projections;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Publishing;

/// <summary>Makes the projections again from the events, one study to a transaction. Readers see the old rows until the new are whole.</summary>
/// <param name="Study">By default every study that has events, whether or not it has a row.</param>
public sealed record RebuildProjections(string? Study = null) : IRequest<IReadOnlyList<Rebuilt>>;

/// <param name="Fault">Why the study was left as it was.</param>
public sealed record Rebuilt(Guid Study, int Events, string? Fault = null);

internal sealed class RebuildProjectionsHandler(Database database) : IRequestHandler<RebuildProjections, IReadOnlyList<Rebuilt>>
{
    public async Task<IReadOnlyList<Rebuilt>> Handle(RebuildProjections request, CancellationToken cancel)
    {
        var studies = request.Study is { } one ? [(await database.FindKey(one, cancel)).Id] : await database.Column<Guid>($"""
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
        var keys = await database.Query($"select id, key from provenance.studies where id = {study}", StudyKey.Read, cancel);
        await using var driverLock = keys is [var key] ? await DriverLock.Take(database, key, cancel) : null;
        await using var transaction = await StudyTransaction.Begin(database, study, cancel);
        var connection = transaction.Connection;

        // The row is locked first, so that no note slips in between.
        var recorded = await connection.Query(
            $"select fingerprint, journal_events, journal_head from provenance.studies where id = {study} for update",
            row => new RecordedEnds(row.Value<string>("fingerprint"), row.Value<int>("journal_events"), row.Value<string>("journal_head")), cancel);
        var vouched = await ProjectJournal(connection, study, cancel);
        var decisions = await ProjectDecisions(connection, study, cancel);

        var journal = await JournalProjection.Lock(connection, study, cancel);
        if (recorded.SingleOrDefault()?.FindLoss(decisions, journal!, vouched) is { } loss)
            throw new DamagedRecordException($"{loss} A rebuild would hide that. \"provenance verify\" says more.");

        await transaction.Commit(cancel);
        return decisions.Events;
    }

    /// <returns>The points of the decisions that the journal recorded.</returns>
    private static async Task<List<Checkpoint>> ProjectJournal(NpgsqlConnection connection, Guid study, CancellationToken cancel)
    {
        var stream = JournalEntry.StreamOf(study);
        var length = await connection.LengthOf(stream, cancel);
        if (length == 0)
            throw new DamagedRecordException("The study has lost its journal.");

        var vouched = new List<Checkpoint>();
        await foreach (var stretch in connection.Stretches(stream, length, cancel))
        {
            var entries = stretch.ConvertAll(stored => JournalEntry.Types.Decode(stored.Json));
            await JournalProjection.Project(connection, study, entries, cancel);
            vouched.AddRange(entries.OfType<CheckpointEntry>().Select(entry => entry.Checkpoint));
        }
        return vouched;
    }

    private async Task<Checkpoint> ProjectDecisions(NpgsqlConnection connection, Guid study, CancellationToken cancel)
    {
        var length = await connection.LengthOf(study, cancel);
        if (length == 0)
            throw new DamagedRecordException("The study has lost its decisions.");

        var keys = await connection.Query($"select id, key from provenance.studies where id = {study}", StudyKey.Read, cancel);
        foreach (var model in DecisionTables.All)
            await model.Delete(connection, keys[0].Key, cancel);

        var fold = new StudyFold(database.Catalogs);
        await foreach (var stretch in connection.DecisionStretches(study, length, database.Catalogs, cancel))
            await DecisionProjection.Project(connection, study, fold, stretch, cancel);
        return fold.Totals.Checkpoint;
    }
}
