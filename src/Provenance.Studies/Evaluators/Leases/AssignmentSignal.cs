using System.Collections.Concurrent;

namespace Provenance.Studies.Evaluators.Leases;

/// <summary>
/// Wakes the tasks of this process that poll a study's assignments. Other processes find out at their next poll.
/// </summary>
internal sealed class AssignmentSignal
{
    private readonly ConcurrentDictionary<Guid, TaskCompletionSource> waiting = [];

    /// <summary>Call this before querying the assignments, so that a signal in between is not missed.</summary>
    public Task Next(Guid study) =>
        waiting.GetOrAdd(study, _ => new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

    public static async Task Await(Task raised, TimeSpan poll, CancellationToken cancel)
    {
        await raised.WaitAsync(poll, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancel.ThrowIfCancellationRequested();
    }

    public void Raise(Guid study)
    {
        if (waiting.TryRemove(study, out var raised))
            raised.SetResult();
    }
}
