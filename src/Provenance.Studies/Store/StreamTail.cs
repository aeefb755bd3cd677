using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Projections;

namespace Provenance.Studies.Store;

/// <summary>
/// The end of a study's stream of decisions. It hashes, folds and encodes each as it is added, so that whoever
/// stores a batch has only to send it, and PostgreSQL never waits for that work.
/// </summary>
internal sealed class StreamTail : IDisposable
{
    private const int BatchEvents = 8000;

    /// <summary>Keeps a batch of very large events from filling memory.</summary>
    private const int BatchBytes = 8 << 20;

    private readonly HashChain chain = new();
    private readonly StudyFold fold = new();
    private List<EncodedEvent> events = [];
    private NewRows rows = new();
    private long bytes;

    /// <summary>After everything that was added, stored or not.</summary>
    public Checkpoint Checkpoint => new(fold.Evaluations, fold.Events, chain.Head);

    public int FrontSize => fold.FrontSize;

    /// <summary>How many decisions have been added since the last batch was taken.</summary>
    public int Waiting => events.Count;

    public bool IsFull => events.Count >= BatchEvents || bytes >= BatchBytes;

    /// <summary>Takes a whole stream through a new tail, for a new study, a fork, an import or a rebuild.</summary>
    /// <param name="store">Given each batch, once it has finished with the one before. The next is made meanwhile.</param>
    /// <returns>The fingerprint.</returns>
    public static async Task<string> InBatches(IAsyncEnumerable<Decision> decisions, Func<DecisionBatch, Task> store)
    {
        using var tail = new StreamTail();
        var storing = Task.CompletedTask;
        try
        {
            await foreach (var decision in decisions)
            {
                tail.Add(decision);
                if (!tail.IsFull)
                    continue;
                await storing;
                storing = store(tail.Take());
            }
        }
        finally
        {
            // Nothing may be left under way on the connection.
            await storing;
        }
        await store(tail.Take());
        return tail.Checkpoint.Fingerprint;
    }

    /// <summary>Moves past a decision that is stored already.</summary>
    /// <exception cref="InvalidDataException">It cannot follow those before it.</exception>
    public void Pass(Decision decision)
    {
        fold.Apply(decision, rows: null);
        chain.Add(DecisionCodec.Encode(decision));
    }

    /// <exception cref="InvalidDataException">The decision cannot follow those before it.</exception>
    public void Add(Decision decision)
    {
        fold.Apply(decision, rows);
        using var loan = CanonicalWriter.Borrow(out var json);
        var line = json.Decision(decision).Written;
        chain.Add(line);
        events.Add(ShortForm.Of(decision, line, fold.Variables));
        bytes += line.Length;
    }

    public DecisionBatch Take()
    {
        var totals = new StudyTotals(fold.Definition!, Checkpoint, fold.Generations, fold.Feasible, fold.Failed, fold.FrontSize);
        var batch = new DecisionBatch(events, rows, totals);
        (events, rows, bytes) = ([], new NewRows(), 0);
        return batch;
    }

    public void Dispose() => chain.Dispose();
}

/// <summary>Decisions that are ready to be stored, with what they add to the projections.</summary>
/// <param name="Totals">After the last of them.</param>
internal sealed record DecisionBatch(IReadOnlyList<EncodedEvent> Events, NewRows Rows, StudyTotals Totals)
{
    /// <summary>How many decisions came before.</summary>
    public int After => Totals.Checkpoint.Events - Events.Count;
}
