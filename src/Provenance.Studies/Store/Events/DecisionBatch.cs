using Provenance.Evolution.Decisions;

namespace Provenance.Studies.Store.Events;

/// <summary>Decisions that are appended together.</summary>
/// <param name="after">How many came before.</param>
internal sealed class DecisionBatch(int after)
{
    /// <summary>PostgreSQL holds over 10 kB for each event until it has parsed them all, so larger batches are slower.</summary>
    private const int MostEvents = 3000;

    /// <summary>About 3 MB of JSON. It keeps a batch of very large events from filling memory.</summary>
    private const int MostNumbers = 100_000;

    private readonly List<Decision> decisions = [];
    private int numbers;

    public int After => after;

    public IReadOnlyList<Decision> Decisions => decisions;

    public bool IsFull => decisions.Count >= MostEvents || numbers >= MostNumbers;

    public void Add(Decision decision)
    {
        decisions.Add(decision);
        numbers += decision switch
        {
            Birth birth => birth.Variables.Count,
            VariantEvaluated evaluated => evaluated.Objectives.Count + (evaluated.Constraints?.Count ?? 0) + (evaluated.Outputs?.Count ?? 0),
            PopulationReplaced replaced => 3 * (replaced.Survivors.Count + replaced.Removed.Count),
            _ => 10,
        };
    }

    /// <summary>An empty batch that goes on from this one.</summary>
    public DecisionBatch Next() => new(after + decisions.Count);
}
