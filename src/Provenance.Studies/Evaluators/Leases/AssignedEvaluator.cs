using Provenance.Evolution.Searching;
using Provenance.Studies.Model;
using Provenance.Studies.Store;

namespace Provenance.Studies.Evaluators.Leases;

/// <summary>Posts designs for others to evaluate, and collects what they deliver.</summary>
/// <param name="declared">Null for a built-in problem.</param>
internal sealed class AssignedEvaluator(
    Database database, AssignmentSignal signal, Reconnection reconnection, Guid study, SimulatorDeclared? declared) : IEvaluator
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(200);

    public int Slots => 0;

    public bool StopsPromptly => true;

    public bool IsForAskAndTell => declared?.Source == ResultSource.Remote;

    /// <summary>What someone who watches the run must do for it to go on.</summary>
    public string Invitation => IsForAskAndTell
        ? "It waits for results. With \"provenance serve\" on the same database, "
            + $"POST to /api/v1/studies/{study}/ask and /tell."
        : "It waits for workers. Start any number on the same database with: provenance worker"
            + (declared is null ? "" : " --simulator FILE");

    public async Task Evaluate(IReadOnlyList<Newborn> variants, Action<Arrival> arrive, CancellationToken cancel)
    {
        await reconnection.Retry(timeout => database.Post(study, variants, timeout));
        signal.Raise(study);
        var pending = variants.Select(variant => variant.Number).ToHashSet();
        while (true)
        {
            var raised = signal.Next(study);
            foreach (var arrival in await reconnection.Retry(timeout => database.Deliveries(study, pending, timeout)))
            {
                pending.Remove(arrival.Variant);
                arrive(arrival);
            }
            if (pending.Count == 0)
                return;

            await AssignmentSignal.Await(raised, Poll, cancel);
        }
    }
}
