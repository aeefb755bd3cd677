using System.Collections.Concurrent;
using System.Data.Common;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Evaluators.Leases;

/// <summary>
/// Answers calls for workers. A slot leases one variant at a time, and stays with a study for as long as it has any
/// that are free.
/// </summary>
internal sealed class Worker(Database database, RunWorker request, CancellationToken stopping) : IDisposable
{
    /// <summary>
    /// After a fault of this machine's, a slot rests for longer than its lease lasts, so that a healthy worker gets the
    /// variant.
    /// </summary>
    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(2 * LeaseHolder.LeaseSeconds);

    private readonly LeaseHolder leases = new(database, request.Announce, stopping);
    private readonly ConcurrentDictionary<Task, Job> running = [];
    private readonly ConcurrentDictionary<Guid, string> declined = [];
    private readonly SemaphoreSlim answering = new(1);
    private long lastBusy = database.Clock.GetTimestamp();
    private Job? latest;

    public int Slots { get; } = request.Slots ?? Environment.ProcessorCount;

    public int Delivered => leases.Delivered;

    public TimeSpan Idle =>
        running.Keys.Any(slot => !slot.IsCompleted)
            ? TimeSpan.Zero
            : database.Clock.GetElapsedTime(Interlocked.Read(ref lastBusy));

    /// <summary>
    /// Returns once the study has had the chance of a slot, so a busy worker leaves further calls to others.
    /// </summary>
    public async Task Answer(Guid study)
    {
        await answering.WaitAsync(CancellationToken.None);
        try
        {
            await Attempt(study, async () =>
            {
                var job = latest?.Study.Id == study ? latest : await JobFor(study);
                latest = job;
                while (!HasRoomFor(job))
                    await Task.WhenAny(running.Keys).WaitAsync(stopping);
                while (HasRoomFor(job) && await leases.Claim(job.Study) is { } lease)
                    running[Task.Run(() => Serve(job, lease), CancellationToken.None)] = job;
            });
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
        leases.Dispose();
    }

    private bool HasRoomFor(Job job)
    {
        foreach (var ended in running.Keys.Where(slot => slot.IsCompleted))
        {
            running.TryRemove(ended, out _);
            ended.GetAwaiter().GetResult();
        }
        var sameSimulator = running.Values.Count(other => other.Simulator == job.Simulator);
        return running.Count < Slots && sameSimulator < (job.Simulator?.Launch.MaxParallel ?? Slots);
    }

    private async Task<Job> JobFor(Guid id)
    {
        var study = await database.FindStudy($"{id}", stopping);
        var declared = await database.Declaration(study, stopping);
        var setup = new EvaluationSetup(request.Simulators);
        return Job.For(study, declared, setup, (name, path) => leases.KeepArtifact(id, name, path));
    }

    private async Task Serve(Job job, Lease first)
    {
        var succeeded = await Attempt(job.Study.Id, async () =>
        {
            for (var lease = first; lease is not null; lease = await leases.Claim(job.Study))
                await leases.Fulfil(job, lease);
        });
        if (!succeeded)
            await Task.Delay(Rest, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Interlocked.Exchange(ref lastBusy, database.Clock.GetTimestamp());
    }

    /// <summary>
    /// Nothing is retried here, since a study keeps calling for workers. Each fault is announced once.
    /// </summary>
    /// <returns>False if the study is better left to other workers.</returns>
    private async Task<bool> Attempt(Guid study, Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception gone) when (gone is NotFoundException or OperationCanceledException)
        {
            // The study was deleted, or this worker is stopping.
        }
        catch (Exception outage) when (outage.IsPassing())
        {
            leases.Announce(outage);
        }
        catch (Exception fault) when (fault is RefusalException or InvalidSettingsException
            or DbException or IOException or UnauthorizedAccessException)
        {
            if (declined.GetValueOrDefault(study) != fault.Message)
                request.Announce($"Study {study} is left to other workers: {declined[study] = fault.Message}");
            return false;
        }
        return true;
    }
}
