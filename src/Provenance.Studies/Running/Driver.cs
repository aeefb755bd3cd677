using System.Threading.Channels;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Searching;
using Provenance.Studies.Journal;
using Provenance.Studies.Store;

namespace Provenance.Studies.Running;

/// <summary>The solver's loop: breed, evaluate, absorb and record, until the stop rule is met or someone asks for a pause.</summary>
internal sealed class Driver(RunStudy request, Resumption study, LocalEvaluator evaluator, Recorder recorder, DriverLock driverLock, TimeProvider clock)
{
    /// <summary>A result that took this long is worth a commit of its own.</summary>
    private static readonly TimeSpan Costly = TimeSpan.FromMilliseconds(100);

    /// <summary>How often a run reports progress and looks for a request to pause.</summary>
    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(200);

    private readonly Search search = study.Search;
    private readonly Channel<Arrival> arrivals = Channel.CreateUnbounded<Arrival>(new UnboundedChannelOptions { SingleReader = true });
    private long lastBeat = clock.GetTimestamp();

    /// <param name="interrupt">Ends the run as a pause does. What has been evaluated is kept.</param>
    public async Task<(StudyStatus Status, string Reason)> Drive(CancellationToken interrupt)
    {
        using var abandon = new CancellationTokenSource();
        try
        {
            for (var outstanding = 0; ;)
            {
                if (study.Stop.Reason() is { } reason)
                    return (StudyStatus.Completed, reason);
                if (interrupt.IsCancellationRequested)
                    return (StudyStatus.Paused, "It was interrupted.");
                if (await Beat())
                    return (StudyStatus.Paused, "A pause was asked for.");

                if (outstanding == 0)
                {
                    if (search.IsBetweenGenerations && !Record(search.Breed()))
                        return (StudyStatus.Completed, study.Stop.Exhaustion());
                    outstanding = Dispatch(abandon.Token);
                }
                var (received, anyCostly) = outstanding > 0 ? await Receive() : default;
                outstanding -= received;
                Record(search.Absorb(study.Stop.LastVariant));
                await (anyCostly ? recorder.Flush() : recorder.CommitIfDue());
            }
        }
        finally
        {
            await abandon.CancelAsync();
        }
    }

    private int Dispatch(CancellationToken abandon)
    {
        var awaiting = search.Awaiting(study.Stop.LastVariant);
        evaluator.Evaluate(awaiting, arrival => arrivals.Writer.TryWrite(arrival), abandon)
            .ContinueWith(faulted => arrivals.Writer.TryComplete(faulted.Exception), CancellationToken.None, TaskContinuationOptions.OnlyOnFaulted, TaskScheduler.Default);
        return awaiting.Count;
    }

    /// <summary>Takes in the results that have arrived, waiting a heartbeat at most for the first.</summary>
    private async Task<(int Count, bool AnyCostly)> Receive()
    {
        using var patience = new CancellationTokenSource(Heartbeat, clock);
        try
        {
            await arrivals.Reader.WaitToReadAsync(patience.Token);
        }
        catch (OperationCanceledException)
        {
            return default;
        }

        var (count, anyCostly) = (0, false);
        for (; arrivals.Reader.TryRead(out var arrival); count++)
        {
            var outcome = search.State.Appraiser.Vet(arrival.Outcome);
            search.Receive(arrival.Variant, outcome);
            anyCostly |= arrival.Duration >= Costly;
            if (arrival.Duration < Costly && outcome.Failure is null)
                continue;

            var results = NamedValues.Of([.. outcome.Results.Pairs.Where(result => double.IsFinite(result.Number))]);
            recorder.Add(new EvaluationFinished(request.Author, arrival.Variant, arrival.Duration.TotalSeconds, results) { Failure = outcome.Failure, Detail = outcome.Detail });
        }
        Telemetry.Evaluations.Add(count);
        return (count, anyCostly);
    }

    private bool Record(IReadOnlyList<Decision> decisions)
    {
        recorder.Add(decisions);
        foreach (var decision in decisions)
            study.Stop.Apply(decision);
        return decisions.Count > 0;
    }

    /// <returns>Whether someone has asked for a pause.</returns>
    private async ValueTask<bool> Beat()
    {
        if (clock.GetElapsedTime(lastBeat) < Heartbeat)
            return false;
        lastBeat = clock.GetTimestamp();
        request.Progress?.Invoke(new RunProgress(search.State.Evaluations, search.State.Generation, study.Fold.FrontSize));
        return await driverLock.IsPauseRequested(CancellationToken.None);
    }
}
