using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Lifecycle.Running;

/// <summary>Looks for another process's request to pause a run.</summary>
/// <param name="study">As it stood when the run began.</param>
internal sealed class PauseWatch(Database database, StudyRow study, DriverLock driverLock, Recorder recorder)
{
    public bool IsRequested { get; private set; }

    /// <summary>The evaluations that run are not to be waited for.</summary>
    public bool IsUrgent { get; private set; }

    public async Task Look()
    {
        IsRequested = await recorder.Retry(driverLock.IsPauseRequested);
        IsUrgent = IsRequested && await recorder.Retry(UrgentRequests) is not [];
    }

    private Task<List<(int Number, PauseRequested Entry)>> UrgentRequests(CancellationToken cancel) =>
        database.Journal<PauseRequested>(study.Id, $"version > {study.JournalEvents} and data->'now' = 'true'", cancel);
}
