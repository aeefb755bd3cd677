using System.Collections.Concurrent;
using System.Data.Common;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;
using Provenance.Problems.Defining;
using Provenance.Studies.Artifacts;
using Provenance.Studies.Journal;
using Provenance.Studies.Reading;
using Provenance.Studies.Running;
using Provenance.Studies.Simulating;
using Provenance.Studies.Store;

namespace Provenance.Studies.Assigning;

/// <summary>Answers calls for workers. A slot leases one variant at a time, and stays with a study for as long as it has any that are free.</summary>
internal sealed class Worker(Database database, RunWorker request, CancellationToken stopping) : IDisposable
{
    /// <summary>So long after its last renewal, a dead worker's variant is free again. A live one may miss four renewals.</summary>
    private const double LeaseSeconds = 10;

    private static readonly TimeSpan Renewal = TimeSpan.FromSeconds(2);

    private readonly ConcurrentDictionary<Task, Job> running = [];
    private readonly ConcurrentDictionary<Guid, string> declined = [];
    private readonly SemaphoreSlim answering = new(1);

    /// <summary>A cluster of workers shares PostgreSQL's hundred connections.</summary>
    private readonly SemaphoreSlim connections = new(2);
    private long lastBusy = database.Clock.GetTimestamp();
    private int delivered;
    private Job? latest;

    public static string Name { get; } = $"{Environment.MachineName}:{Environment.ProcessId}";

    public int Slots { get; } = request.Slots ?? Environment.ProcessorCount;

    public int Delivered => delivered;

    public TimeSpan Idle => Busy.Any() ? TimeSpan.Zero : database.Clock.GetElapsedTime(Interlocked.Read(ref lastBusy));

    private IEnumerable<KeyValuePair<Task, Job>> Busy => running.Where(slot => !slot.Key.IsCompleted);

    /// <summary>Returns once the study has had the chance of a slot, so a busy worker leaves further calls to others.</summary>
    public async Task Answer(Guid study)
    {
        await answering.WaitAsync(CancellationToken.None);
        try
        {
            var job = latest = latest?.Study.Id == study ? latest : await JobFor(await database.FindStudy($"{study}", stopping));
            while (!HasRoomFor(job))
                await Task.WhenAny([.. running.Keys, Task.Delay(Renewal, stopping)]).Unwrap();
            while (HasRoomFor(job) && await Claim(job) is { } lease)
                running[Task.Run(() => Serve(job, lease), CancellationToken.None)] = job;
        }
        catch (Exception gone) when (gone is NotFoundException or OperationCanceledException)
        {
            // The study was deleted, or this worker is stopping.
        }
        catch (Exception fault) when (IsExpected(fault))
        {
            Decline(study, fault);
        }
        finally
        {
            answering.Release();
        }
    }

    public async Task Finish()
    {
        await answering.WaitAsync(CancellationToken.None);
        await Task.WhenAll(running.Keys);
        answering.Release();
    }

    public void Dispose()
    {
        answering.Dispose();
        connections.Dispose();
    }

    private static bool IsExpected(Exception fault) => fault is RefusalException or InvalidSettingsException or DbException or IOException or UnauthorizedAccessException;

    private bool HasRoomFor(Job job)
    {
        foreach (var ended in running.Keys.Where(slot => slot.IsCompleted))
        {
            running.TryRemove(ended, out _);
            ended.GetAwaiter().GetResult();
        }
        return running.Count < Slots && running.Values.Count(other => other.Simulator == job.Simulator) < (job.Simulator?.Launch.MaxParallel ?? Slots);
    }

    /// <summary>Of the study's journal only the simulator's name is used. What runs is what this worker's operator registered.</summary>
    private async Task<Job> JobFor(Study study)
    {
        if (!study.Definition.IsExternal())
        {
            var solver = new LocalEvaluator(study.Definition.CreateProblem(), workers: 1);
            // A solver cannot be interrupted, and is not waited for.
            return new Job(study, null, (variant, cancel) => OwnThreads.Run(() => solver.Evaluate(variant)).WaitAsync(cancel));
        }

        var name = await database.Declaration(study, stopping) is { Source: ResultSource.Command } declared ? declared.Name : "";
        var facilities = new Facilities(request.Simulators);
        var simulator = facilities.Named(name) ?? throw new ConflictException(facilities.Unknown(name));
        var command = simulator.Misfit(study.Shape) is { } misfit
            ? throw new ConflictException(misfit)
            : new CommandEvaluator(simulator.Launch, simulator.Folder, study.Shape, workers: 1, (artifact, path) => Persist(() => database.KeepArtifact(study.Id, artifact, path)));
        return new Job(study, simulator, (variant, cancel) => OwnThreads.Run(() => command.Evaluate(variant, cancel)));
    }

    private async Task Serve(Job job, Lease first)
    {
        try
        {
            for (var lease = first; lease is not null; lease = await Claim(job))
                await Evaluate(job, lease);
        }
        catch (OperationCanceledException)
        {
            // This worker is stopping.
        }
        catch (Exception fault) when (IsExpected(fault))
        {
            // The slot rests for longer than the lease lasts, so that a sound worker gets the variant.
            Decline(job.Study.Id, fault);
            await Task.Delay(TimeSpan.FromSeconds(2 * LeaseSeconds), stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        Interlocked.Exchange(ref lastBusy, database.Clock.GetTimestamp());
    }

    private async Task Evaluate(Job job, Lease lease)
    {
        var (study, variant) = (job.Study.Id, lease.Variant.Number);
        using var lost = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var evaluating = job.Evaluate(lease.Variant, lost.Token);
        try
        {
            while (await Task.WhenAny(evaluating, Task.Delay(Renewal, CancellationToken.None)) != evaluating)
            {
                if (await IsLost(study, lease))
                    await lost.CancelAsync();
            }
            var arrival = (await evaluating).Vetted(job.Study.Appraiser);
            arrival = arrival with { Report = (arrival.Report ?? new Report(null, 1, null, [], [])) with { Machine = Name } };
            if (await Persist(() => Gated(() => database.Deliver(study, arrival, CancellationToken.None))))
                Interlocked.Increment(ref delivered);
        }
        catch (OperationCanceledException) when (lost.IsCancellationRequested)
        {
            // A lease of no length frees the variant at once.
            await Gated(() => database.Renew(study, variant, lease.Id, seconds: 0, CancellationToken.None));
        }
    }

    private async Task<bool> IsLost(Guid study, Lease lease)
    {
        try
        {
            return await Gated(() => database.Renew(study, lease.Variant.Number, lease.Id, LeaseSeconds, CancellationToken.None)) is null;
        }
        catch (Exception away) when (away is DbException or DatabaseUnavailableException)
        {
            // Hours of work are not given up for a restart of the database.
            return false;
        }
    }

    private Task<Lease?> Claim(Job job) => stopping.IsCancellationRequested
        ? Task.FromResult<Lease?>(null)
        : Gated(() => database.Claim(job.Study, Name, LeaseSeconds, CancellationToken.None));

    /// <summary>Holds on to a result until the database is back.</summary>
    private async Task<T> Persist<T>(Func<Task<T>> write)
    {
        for (; ; await Task.Delay(Renewal, stopping))
        {
            try
            {
                return await write();
            }
            catch (Exception away) when (away is DbException { IsTransient: true } or DatabaseUnavailableException)
            {
                request.Announce("The database cannot be reached. Trying again.");
            }
        }
    }

    private async Task<T> Gated<T>(Func<Task<T>> statement)
    {
        await connections.WaitAsync(CancellationToken.None);
        try
        {
            return await statement();
        }
        finally
        {
            connections.Release();
        }
    }

    /// <summary>A study keeps calling, and each reason is given once.</summary>
    private void Decline(Guid study, Exception fault)
    {
        if (declined.GetValueOrDefault(study) != fault.Message)
            request.Announce($"Study {study} is left to other workers: {declined[study] = fault.Message}");
    }

    /// <param name="Simulator">Null for a built-in problem.</param>
    private sealed record Job(Study Study, Simulator? Simulator, Func<Newborn, CancellationToken, Task<Arrival>> Evaluate);
}
