using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Projections;

namespace Provenance.Studies.Store;

/// <summary>Takes a whole stream of decisions through the projections in batches, for a fork, an import or a rebuild.</summary>
internal static class StreamCopy
{
    private const int BatchEvents = 4000;

    /// <param name="write">Given each batch, the fold that stands before it, and the fingerprint after it.</param>
    /// <returns>The fingerprint.</returns>
    public static async Task<string> InBatches(IAsyncEnumerable<Decision> decisions, Func<IReadOnlyList<EncodedEvent>, StudyFold, string, Task> write)
    {
        var fold = new StudyFold();
        using var chain = new HashChain();
        await foreach (var batch in decisions.Select(EncodedEvent.Of).Chunk(BatchEvents))
        {
            foreach (var decision in batch)
                chain.Add(decision.Json);
            await write(batch, fold, chain.Head);
        }
        return chain.Head;
    }

    /// <summary>Begins the study's decisions with these.</summary>
    /// <returns>The fingerprint.</returns>
    public static Task<string> AppendAll(this StudyTransaction transaction, IAsyncEnumerable<Decision> decisions, CancellationToken cancel) =>
        InBatches(decisions, (batch, fold, fingerprint) => transaction.Append(batch, fold, fingerprint, cancel));
}
