using Provenance.Evolution.Canonical;

namespace Provenance.Evolution.Decisions;

/// <summary>A generation ended. Every member of the population and every child is in one of the two lists.</summary>
/// <param name="Survivors">The new population, in the algorithm's order.</param>
/// <param name="Cutoff">Where candidates competed for places, the last one that got a place.</param>
[StoredAs("population_replaced")]
public sealed record PopulationReplaced(int Generation, IReadOnlyList<Standing> Survivors, IReadOnlyList<Standing> Removed, Standing? Cutoff = null)
    : Decision
{
    public override Subject About() => Subject.Generation;
}
