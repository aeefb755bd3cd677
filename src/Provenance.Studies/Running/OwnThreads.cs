namespace Provenance.Studies.Running;

/// <summary>Evaluations run on threads of their own, so that a busy study never holds up a server's requests.</summary>
internal static class OwnThreads
{
    public static Task<T> Run<T>(Func<T> work) => Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <param name="cancel">Keeps further items from starting, as a fault does.</param>
    public static Task ForEach<T>(IReadOnlyList<T> items, int threads, Action<T> work, CancellationToken cancel)
    {
        var taken = -1;
        return Task.WhenAll(Enumerable.Range(0, Math.Min(threads, items.Count))
            .Select(_ => Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));

        void Work()
        {
            try
            {
                for (int next; !cancel.IsCancellationRequested && (next = Interlocked.Increment(ref taken)) < items.Count;)
                    work(items[next]);
            }
            catch
            {
                Interlocked.Exchange(ref taken, items.Count);
                throw;
            }
        }
    }
}
