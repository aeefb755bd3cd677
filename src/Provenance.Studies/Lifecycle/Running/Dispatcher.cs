using System.Threading.Channels;
using Provenance.Evolution.Searching;
using Provenance.Studies.Evaluators;

namespace Provenance.Studies.Lifecycle.Running;

/// <summary>Gives an evaluator one batch at a time, and brings the results from its threads to the driver's.</summary>
/// <param name="outages">Null unless a program is run.</param>
internal sealed class Dispatcher(IEvaluator evaluator, OutageWatch? outages, TimeProvider clock)
{
    /// <summary>A null only wakes the reader, when a batch has ended early.</summary>
    private readonly Channel<Arrival?> arrivals = Channel.CreateUnbounded<Arrival?>(new UnboundedChannelOptions { SingleReader = true });
    private Task evaluating = Task.CompletedTask;
    private int outstanding;

    /// <summary>The latest.</summary>
    public Batch Batch { get; private set; } = new([], _ => { });

    public bool IsBusy => outstanding > 0;

    /// <summary>Why the latest batch ended early, unless it was asked to.</summary>
    public Exception? Fault { get; private set; }

    public void Start(IReadOnlyList<Newborn> variants, CancellationToken abandon)
    {
        outstanding = variants.Count;
        if (variants[0].Number != Arrival.Check)
            outages?.Begin(variants);
        Batch = new Batch(variants, Arrive);
        evaluating = evaluator.Evaluate(Batch, abandon);
        if (!evaluating.IsCompletedSuccessfully)
        {
            _ = evaluating.ContinueWith(
                _ => Batch.IsWindingDown && arrivals.Writer.TryWrite(null),
                CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        }
    }

    /// <summary>Returns when a result has arrived or the batch has ended, or else after a time.</summary>
    /// <returns>False if the time ran out.</returns>
    public async ValueTask<bool> Wait(TimeSpan longest)
    {
        using var timeout = new CancellationTokenSource(longest, clock);
        try
        {
            return await arrivals.Reader.WaitToReadAsync(timeout.Token);
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    /// <summary>The variants' results that have arrived since the last call.</summary>
    public List<Arrival> Collect()
    {
        var hasEnded = evaluating.IsCompleted;
        var arrived = new List<Arrival>();
        while (arrivals.Reader.TryRead(out var arrival))
        {
            if (arrival is null)
                continue;
            outstanding--;
            if (arrival.Variant != Arrival.Check)
                arrived.Add(arrival);
        }

        if (hasEnded)
        {
            outstanding = 0;
            Fault = evaluating.Exception?.InnerException;
        }
        return arrived;
    }

    /// <summary>After the batch was abandoned, waits for its programs to be ended.</summary>
    public async Task Settle()
    {
        if (evaluator.StopsPromptly)
            await evaluating.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private void Arrive(Arrival arrival)
    {
        outages?.Notice(arrival);
        if (outages?.IsCheckDue == true)
            Batch.WindDown();
        arrivals.Writer.TryWrite(arrival);
    }
}
