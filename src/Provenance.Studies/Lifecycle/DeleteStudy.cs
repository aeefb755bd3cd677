using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Projections;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Lifecycle;

/// <summary>Removes a study that is not running, with both its streams, for good. Its forks stay whole. The result is what it was.</summary>
public sealed record DeleteStudy(string Study) : IRequest<StudySummary>;

internal sealed class DeleteStudyHandler(Database database) : IRequestHandler<DeleteStudy, StudySummary>
{
    public async Task<StudySummary> Handle(DeleteStudy request, CancellationToken cancel)
    {
        var row = await database.FindRow(request.Study, cancel);
        await using var driverLock = await DriverLock.Take(database, row, cancel);
        await using var transaction = await StudyTransaction.Begin(database, row.Id, cancel);

        Guid[] streams = [row.Id, JournalEntry.StreamOf(row.Id)];
        await DecisionProjection.Delete(transaction.Connection, row.Id, cancel);
        await transaction.Connection.Execute($"delete from provenance.studies where id = {row.Id}", cancel);
        await transaction.Connection.Execute($"delete from provenance.mt_events where stream_id = any({streams})", cancel);
        await transaction.Connection.Execute($"delete from provenance.mt_streams where id = any({streams})", cancel);
        await transaction.Commit(cancel);
        return row.Summary;
    }
}
