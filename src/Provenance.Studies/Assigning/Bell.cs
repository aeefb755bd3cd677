using System.Collections.Concurrent;

namespace Provenance.Studies.Assigning;

/// <summary>Cuts short the polling of those in this process who wait on a study's assignments. Other processes find out at their next poll.</summary>
internal sealed class Bell
{
    private readonly ConcurrentDictionary<Guid, TaskCompletionSource> waiting = [];

    /// <summary>Ask for it before looking, so that a ring in between is not missed.</summary>
    public Task Next(Guid study) => waiting.GetOrAdd(study, _ => new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

    public static async Task Await(Task ring, TimeSpan poll, CancellationToken cancel)
    {
        await ring.WaitAsync(poll, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancel.ThrowIfCancellationRequested();
    }

    public void Ring(Guid study)
    {
        if (waiting.TryRemove(study, out var ring))
            ring.SetResult();
    }
}
