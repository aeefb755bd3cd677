using Provenance.Studies.Store;

namespace Provenance.Studies.Evaluators.Leases;

/// <summary>One study's calls for workers.</summary>
internal sealed class WorkerCalls(IWorkQueues queues, string? simulator)
{
    /// <summary>Each call fills one worker, and more follow at every poll while variants are free.</summary>
    private const int MostWaiting = 4;

    public string? Simulator => simulator;

    public Task For(Database database, Guid study, int freeVariants, CancellationToken cancel) =>
        queues.Call(new QueueHome(database), simulator, study, Math.Min(freeVariants, MostWaiting), cancel);
}
