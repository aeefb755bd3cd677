using Provenance.Evolution.Searching;
using Provenance.Studies.Store;

namespace Provenance.Studies.Evaluators.Leases;

/// <summary>Posts designs for others to evaluate, and collects what they deliver.</summary>
/// <param name="calls">Null for ask and tell, where no workers are called.</param>
internal sealed class AssignedEvaluator(Database database, AssignmentSignal signal, Guid study, WorkerCalls? calls)
    : IEvaluator
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(200);

    public int Slots => 0;

    public bool StopsPromptly => true;

    public bool IsForAskAndTell => calls is null;

    /// <summary>What someone who watches the run must do for it to go on.</summary>
    public string Invitation => calls is null
        ? "It waits for results. With \"provenance serve\" on the same database, "
            + $"POST to /api/v1/studies/{study}/ask and /tell."
        : "It waits for workers. Start any number on the same database with: provenance worker"
            + (calls.Simulator is null ? "" : " --simulator FILE");

    public async Task Evaluate(IReadOnlyList<Newborn> variants, Action<Arrival> arrive, CancellationToken cancel)
    {
        await database.Post(study, variants, cancel);
        signal.Raise(study);
        var pending = variants.Select(variant => variant.Number).ToHashSet();
        while (true)
        {
            var raised = signal.Next(study);
            foreach (var arrival in await database.Deliveries(study, pending, cancel))
            {
                pending.Remove(arrival.Variant);
                arrive(arrival);
            }
            if (pending.Count == 0)
                return;

            // A lease that ran out frees its variant, so this also replaces a worker that died.
            if (calls is not null && await database.CountAssignments(study, cancel) is { Free: > 0 and var free })
                await calls.For(database, study, free, cancel);
            await AssignmentSignal.Await(raised, Poll, cancel);
        }
    }
}
