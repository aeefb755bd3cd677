namespace Provenance.Studies.Assigning;

/// <summary>
/// The queues through which studies call for workers: one for the built-in problems, and one for each simulator.
/// They are built on Wolverine in an assembly of their own, which no other command has to load.
/// </summary>
public interface IWorkQueues
{
    /// <summary>Tops up the calls that wait in a queue to a number.</summary>
    /// <param name="simulator">Null for the built-in problems.</param>
    Task Call(string? simulator, Guid study, int calls, CancellationToken cancel);

    /// <summary>Takes calls until it is cancelled: from each queue one at a time, and the next only when the answer has returned.</summary>
    Task Listen(IReadOnlyList<string?> simulators, Func<Guid, Task> answer, Action listening, CancellationToken cancel);
}

/// <summary>One study's calls for workers.</summary>
internal sealed class WorkerCalls(IWorkQueues queues, string? simulator)
{
    /// <summary>Each call fills one worker, and more follow at every poll while variants are free.</summary>
    private const int MostWaiting = 4;

    public Task For(Guid study, int freeVariants, CancellationToken cancel) => queues.Call(simulator, study, Math.Min(freeVariants, MostWaiting), cancel);
}
