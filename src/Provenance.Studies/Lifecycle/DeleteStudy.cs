using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Lifecycle;

/// <summary>Removes a study that is not running, with both its streams, for good. Its forks stay whole. The result is what it was.</summary>
public sealed record DeleteStudy(string Study) : IRequest<StudySummary>;

internal sealed class DeleteStudyHandler(Database database) : IRequestHandler<DeleteStudy, StudySummary>
{
    public async Task<StudySummary> Handle(DeleteStudy request, CancellationToken cancel)
    {
        var row = await database.FindRow(request.Study, cancel);
        await using var driverLock = await DriverLock.Take(database, row, cancel);
        await DeleteReadModels(row, cancel);

        // Marten deletes a stream in a transaction of its own. If that is never reached, "rebuild" brings the study back whole.
        await database.Marten.Advanced.Clean.DeleteSingleEventStreamAsync(row.Id, ct: CancellationToken.None);
        await database.Marten.Advanced.Clean.DeleteSingleEventStreamAsync(JournalEntry.StreamOf(row.Id), ct: CancellationToken.None);
        return row.Summary;
    }

    private async Task DeleteReadModels(StudyKey study, CancellationToken cancel)
    {
        await using var transaction = await StudyTransaction.Begin(database, study.Id, cancel);
        foreach (var model in DecisionTables.All)
            await model.Delete(transaction.Connection, study.Key, cancel);
        await transaction.Connection.Execute($"delete from provenance.studies where id = {study.Id}", cancel);
        await transaction.Commit(cancel);
    }
}
