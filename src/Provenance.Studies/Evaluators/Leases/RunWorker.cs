using FluentValidation;
using Provenance.Evolution.Audit;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Evaluators.Leases;

/// <summary>
/// Evaluates variants for studies that other processes drive, until it is cancelled: those of built-in problems,
/// and those of the simulators that it is given. The result is how many it delivered.
/// </summary>
public sealed record RunWorker(IReadOnlyList<Simulator> Simulators) : IRequest<int>
{
    /// <summary>Evaluations at once; by default one for each core.</summary>
    public int? Slots { get; init; }

    /// <summary>It ends by itself after so long with nothing to do.</summary>
    public int? IdleSeconds { get; init; }

    public Action<string> Announce { get; init; } = _ => { };
}

internal sealed class RunWorkerValidator : AbstractValidator<RunWorker>
{
    public RunWorkerValidator()
    {
        RuleFor(request => request.Slots).BeWorkers();
        RuleFor(request => request.IdleSeconds).GreaterThan(0).WithMessage("Give at least one second.");
    }
}

internal sealed class RunWorkerHandler(Database database) : IRequestHandler<RunWorker, int>
{
    public async Task<int> Handle(RunWorker request, CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        using var worker = new Worker(database, request, stop.Token);
        var offered = string.Concat(request.Simulators.Select(simulator => $" and {simulator.Name}"));

        // A database that cannot be used at all is an error, where a later outage is waited for.
        await database.StudiesWithFreeVariants(cancel);
        request.Announce($"Worker {LeaseHolder.Name} is ready, "
            + $"with {Words.Count(worker.Slots, "slot")} for the built-in problems{offered}.");
        var polling = worker.Poll();

        while (await Task.WhenAny(polling, Task.Delay(TimeSpan.FromSeconds(1), CancellationToken.None)) != polling)
        {
            if (worker.Idle.TotalSeconds >= request.IdleSeconds)
                await stop.CancelAsync();
        }
        await stop.CancelAsync();
        await polling.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await worker.Finish();
        await polling;
        return worker.Delivered;
    }
}
