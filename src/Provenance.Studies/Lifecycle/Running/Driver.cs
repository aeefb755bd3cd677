using System.Threading.Channels;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Searching;
using Provenance.Studies.Evaluators;
using Provenance.Studies.Evaluators.Leases;
using Provenance.Studies.Model;
using Provenance.Studies.Store;

namespace Provenance.Studies.Lifecycle.Running;

/// <summary>The solver's loop: breed, evaluate, absorb and record, until the stop rule is met or someone asks for a pause.</summary>
internal sealed class Driver(
    RunStudy request, Resumption study, Arrangement arrangement, Recorder recorder, Interventions interventions, DriverLock driverLock, TimeProvider clock)
{
    /// <summary>A result that took this long is worth a commit of its own.</summary>
    private static readonly TimeSpan Costly = TimeSpan.FromMilliseconds(100);

    /// <summary>How often a run reports progress and looks for a request to pause.</summary>
    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(200);

    /// <summary>A server lets go of a study that has waited this long for a tell, and takes it up again with the next.</summary>
    private static readonly TimeSpan TellTimeout = TimeSpan.FromSeconds(60);

    private readonly Search search = study.Search;
    private readonly FailureWatch failures = arrangement.Failures;
    private readonly Channel<Arrival> arrivals = Channel.CreateUnbounded<Arrival>(new UnboundedChannelOptions { SingleReader = true });
    private long lastBeat = clock.GetTimestamp();
    private long lastArrival = clock.GetTimestamp();
    private Task evaluating = Task.CompletedTask;

    /// <summary>The algorithm's variants are evaluated until the study has so many evaluations.</summary>
    private int LastOrdinal => request.OnlyAskedFor ? 0 : study.Stop.LastVariant;

    private bool HasWaitedTooLongForATell => request.ByServer && arrangement.Evaluator is AssignedEvaluator { IsForAskAndTell: true }
        && !study.Stop.IsTimed && clock.GetElapsedTime(lastArrival) > TellTimeout;

    /// <param name="interrupt">Ends the run as a pause does. What has been evaluated is kept.</param>
    public async Task<(StudyStatus Status, string Reason)> Drive(CancellationToken interrupt)
    {
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        try
        {
            Watch(await interventions.Record());
            var (status, reason) = await Loop(abandon.Token);
            if (status != StudyStatus.Completed || !failures.AllFailed)
                return (status, reason);
            var tried = search.State.Evaluations;
            return (StudyStatus.Failed, tried == 1 ? "The first evaluation failed." : $"The first {tried:N0} evaluations all failed.");
        }
        finally
        {
            await abandon.CancelAsync();
            if (arrangement.Evaluator.StopsPromptly)
                await evaluating.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            Take(Arrived());
        }
    }

    /// <returns>How many there were, and whether any is worth a commit at once.</returns>
    public (int Count, bool AnyCostly) Take(IEnumerable<Arrival> arrived)
    {
        var count = 0;
        var anyCostly = false;
        foreach (var arrival in arrived)
        {
            var outcome = search.State.Appraiser.Vet(arrival.Outcome);
            var isCostly = arrival.Duration >= Costly || arrival.Report is not null;
            search.Receive(arrival.Variant, outcome);
            count = count + 1;
            anyCostly = anyCostly || isCostly;
            if (arrival.Report is { Machine: { } machine } report && arrangement.Simulator.Notice(machine, report.Files) is { } change)
                recorder.Add(change);
            if (isCostly || outcome.Failure is not null)
                recorder.Add(arrival.Vetted(search.State.Appraiser).ToEntry(request.Author) with { Redo = RedoOf(arrival.Variant) });
        }
        Telemetry.Evaluations.Add(count);
        return (count, anyCostly);
    }

    private async Task<(StudyStatus Status, string Reason)> Loop(CancellationToken interrupt)
    {
        for (var outstanding = 0; ;)
        {
            // What people ask for is evaluated whatever the stop rule says.
            var isAskedForMore = search.State.AskedFor.Count > 0;
            if (!isAskedForMore && study.Stop.Reason() is var reason && (reason is not null || failures.GivesUp))
                return (StudyStatus.Completed, reason ?? "");
            if (!isAskedForMore && request.OnlyAskedFor)
                return (StudyStatus.Paused, "The redos and proposals have been evaluated.");
            if (interrupt.IsCancellationRequested)
                return (StudyStatus.Paused, "It was interrupted.");
            if (await Beat())
                return (StudyStatus.Paused, "A pause was asked for.");
            if (HasWaitedTooLongForATell)
                return (StudyStatus.Queued, "It waits for results through ask and tell.");

            if (outstanding == 0)
            {
                if (search.IsBetweenGenerations && !Record(search.Breed()))
                    return (StudyStatus.Completed, study.Stop.Exhaustion());
                outstanding = await Dispatch(interrupt);
            }
            var (received, anyCostly) = outstanding > 0 ? await Receive() : default;
            outstanding -= received;
            Record(search.Absorb(Math.Min(LastOrdinal, failures.LastVariant)));
            await (anyCostly ? recorder.StartCommit() : recorder.CommitIfDue());
        }
    }

    private async ValueTask<int> Dispatch(CancellationToken abandon)
    {
        var awaiting = search.Awaiting(LastOrdinal);
        if (awaiting.Count == 0)
            return 0;
        // Others may evaluate a variant only once its birth is durable.
        if (arrangement.Evaluator is AssignedEvaluator)
            await recorder.Flush();

        evaluating = arrangement.Evaluator.Evaluate(awaiting, arrival => arrivals.Writer.TryWrite(arrival), abandon).ContinueWith(
            ended => ended.Exception?.InnerException is { } fault && !abandon.IsCancellationRequested && arrivals.Writer.TryComplete(fault),
            CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        return awaiting.Count;
    }

    /// <summary>Takes in the results that have arrived, waiting a heartbeat at most for the first.</summary>
    private async Task<(int Count, bool AnyCostly)> Receive()
    {
        using var timeout = new CancellationTokenSource(Heartbeat, clock);
        try
        {
            await arrivals.Reader.WaitToReadAsync(timeout.Token);
        }
        catch (OperationCanceledException)
        {
            return default;
        }
        lastArrival = clock.GetTimestamp();
        return Take(Arrived());
    }

    private int? RedoOf(int variant) => search.State.AskedFor.FirstOrDefault(asked => asked.Number == variant)?.Redo;

    private IEnumerable<Arrival> Arrived()
    {
        while (arrivals.Reader.TryRead(out var arrival))
            yield return arrival;
    }

    private bool Record(IReadOnlyList<Decision> decisions)
    {
        recorder.Add(decisions);
        Watch(decisions);
        return decisions.Count > 0;
    }

    private void Watch(IReadOnlyList<Decision> decisions)
    {
        foreach (var decision in decisions)
        {
            study.Stop.Apply(decision);
            failures.Apply(decision);
        }
    }

    /// <returns>Whether someone has asked for a pause.</returns>
    private async ValueTask<bool> Beat()
    {
        if (clock.GetElapsedTime(lastBeat) < Heartbeat)
            return false;
        lastBeat = clock.GetTimestamp();
        request.Progress?.Invoke(new RunProgress(search.State.Evaluations, search.State.Generation, recorder.FrontSize));
        var isPauseRequested = await recorder.Retry(driverLock.IsPauseRequested);
        Watch(await interventions.Record());
        return isPauseRequested;
    }
}
