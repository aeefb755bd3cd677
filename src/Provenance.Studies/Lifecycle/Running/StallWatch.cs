using Provenance.Evolution.Decisions;
using Provenance.Evolution.Indicators;
using Provenance.Evolution.Searching;

namespace Provenance.Studies.Lifecycle.Running;

/// <summary>
/// Tells when the front has stopped improving: its hypervolume, or while nothing is feasible the least
/// violation. It is a fold of the decisions, so a resumed study stops where an unbroken one would.
/// </summary>
internal sealed class StallWatch(Appraiser appraiser, int generations, double tolerance)
{
    private readonly ParetoArchive front = new();
    private readonly List<double[]> firstFeasible = [];
    private readonly Queue<double> progress = [];
    private double[]? reference;
    private double leastViolation = double.MaxValue;

    public bool HasStalled { get; private set; }

    public void Apply(Decision decision)
    {
        if (decision is VariantEvaluated { Feasible: true } feasible)
        {
            var costs = appraiser.CostsOf(feasible.Objectives);
            front.Offer(feasible.Variant, costs);
            if (reference is null)
                firstFeasible.Add(costs);
        }
        else if (decision is VariantEvaluated { Violation: { } violation })
        {
            leastViolation = Math.Min(leastViolation, violation);
        }
        else if (decision is PopulationReplaced)
        {
            reference ??= firstFeasible.Count > 0 ? ReferencePoint.Beyond(firstFeasible) : null;
            var now = reference is null ? -leastViolation : Hypervolume.Of(front.Members.Select(member => member.Costs), reference);
            progress.Enqueue(now);
            HasStalled = progress.Count > generations && now - progress.Dequeue() <= tolerance * Math.Abs(now);
        }
    }
}
