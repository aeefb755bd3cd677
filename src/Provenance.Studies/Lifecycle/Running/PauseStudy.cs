using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Lifecycle.Running;

/// <summary>Pauses a study, whichever process runs it, and waits a few seconds at most for it to stop. One that is at rest stays as it is.</summary>
public sealed record PauseStudy(string Study, string Author) : IRequest<StudySummary>;

internal sealed class PauseStudyHandler(Database database) : IRequestHandler<PauseStudy, StudySummary>
{
    private const int Attempts = 10;

    public async Task<StudySummary> Handle(PauseStudy request, CancellationToken cancel)
    {
        var row = await database.FindRow(request.Study, cancel);
        if (!IsUnderWay(row))
            return row.Summary;

        await database.Write(row.Id, new PauseRequested(request.Author), cancel);
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            await using var driverLock = await DriverLock.TryTake(database, row, cancel);
            if (driverLock is null)
                continue;

            // A driver that saw the request has recorded the pause; a study that had no driver has not.
            if (await database.FindRow(row.Id, cancel) is var idle && IsUnderWay(idle))
                await database.Write(row.Id, new RunStopped(request.Author, idle.Checkpoint, StudyStatus.Paused, "A pause was asked for."), cancel);
            break;
        }
        return (await database.FindRow(row.Id, cancel)).Summary;
    }

    private static bool IsUnderWay(StudyRow row) => row.Summary.Status is StudyStatus.Queued or StudyStatus.Running or StudyStatus.Interrupted;
}
