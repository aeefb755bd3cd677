using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace Provenance.Studies.Store.Reading;

/// <summary>Long lists that are made while their reader works on what came before.</summary>
internal static class ReadAhead
{
    private const int ChunkBytes = 1 << 17, MostChunks = 4;

    /// <summary>
    /// The same items, made on another thread a little before they are needed, so that two stages of work share two cores.
    /// A fault comes in its turn, after the items before it.
    /// </summary>
    /// <param name="bytesOf">About what an item holds, which bounds how far ahead they are made.</param>
    public static async IAsyncEnumerable<T> Ahead<T>(
        this IAsyncEnumerable<T> items, Func<T, int> bytesOf, [EnumeratorCancellation] CancellationToken cancel = default)
    {
        var chunks = Channel.CreateBounded<List<T>>(new BoundedChannelOptions(MostChunks) { SingleReader = true, SingleWriter = true });
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var making = Task.Run(() => Make(items, bytesOf, chunks.Writer, stop.Token), CancellationToken.None);
        try
        {
            await foreach (var chunk in chunks.Reader.ReadAllAsync(cancel))
            {
                foreach (var item in chunk)
                    yield return item;
            }
            await making;
        }
        finally
        {
            await stop.CancelAsync();
            await making.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Numbered rows, a stretch at a time, so that no connection is held in between. The next is fetched while the last is used.</summary>
    public static async IAsyncEnumerable<T> InStretches<T>(
        int first, int last, int stretch, Func<int, int, Task<List<T>>> load, [EnumeratorCancellation] CancellationToken cancel)
    {
        Task<List<T>> From(long from) => from > last ? Task.FromResult<List<T>>([]) : load((int)from, (int)Math.Min(last, from + stretch - 1));

        var next = From(first);
        try
        {
            for (long from = first; from <= last; from += stretch)
            {
                var rows = await next;
                cancel.ThrowIfCancellationRequested();
                next = From(from + stretch);
                foreach (var row in rows)
                    yield return row;
            }
        }
        finally
        {
            await ((Task)next).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static async Task Make<T>(IAsyncEnumerable<T> items, Func<T, int> bytesOf, ChannelWriter<List<T>> chunks, CancellationToken stop)
    {
        var chunk = new List<T>();
        var bytes = 0;
        try
        {
            await foreach (var item in items)
            {
                chunk.Add(item);
                if ((bytes += bytesOf(item)) < ChunkBytes)
                    continue;
                await chunks.WriteAsync(chunk, stop);
                chunk = [];
                bytes = 0;
            }
        }
        finally
        {
            if (await chunks.WaitToWriteAsync(stop))
                chunks.TryWrite(chunk);
            chunks.Complete();
        }
    }
}
