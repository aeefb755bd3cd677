using Provenance.Evolution.Decisions;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Settings;

namespace Provenance.Evolution.Searching;

/// <summary>
/// Takes a study from one decision to the next: breed, evaluate in variant order, replace. It does no
/// evaluation itself and knows no stop rule, so a study's decisions are a prefix of any longer run's.
/// What one call returns must be stored together or not at all; then any stored record can be resumed.
/// </summary>
public sealed class Search
{
    private readonly Dictionary<int, Outcome> received = [];
    private readonly Dictionary<UInt128, Outcome> given = [];
    private readonly Catalog<AlgorithmKind> algorithms;
    private readonly DecisionGuard? guard;
    private Algorithm algorithm;

    /// <exception cref="InvalidSettingsException">The definition cannot be run by this build.</exception>
    public Search(StudyDefinition definition, Catalog<AlgorithmKind> algorithms)
    {
        this.algorithms = algorithms;
        InvalidSettingsException.ThrowIfAny(definition.Shape.Check());
        State = new SearchState(definition);
        algorithm = CreateAlgorithm();
        guard = algorithms.Recorded(definition.Algorithm).Guard;
        foreach (var design in definition.Start ?? [])
        {
            if (design.Results is { } results)
                given.TryAdd(State.Space.KeyOf(State.Space.Layout.Adopt(design.Variables).Numbers), new Outcome(results));
        }
    }

    public SearchState State { get; }

    public bool IsBetweenGenerations => State.Unevaluated.Count == 0;

    public bool HasTriedEveryDesign => State.DistinctDesigns >= State.Space.Size;

    /// <summary>Folds in a recorded decision that follows <see cref="StudyDefined"/>.</summary>
    /// <exception cref="InvalidDataException">It cannot follow those before it.</exception>
    public void Apply(Decision decision)
    {
        State.Apply(decision);
        if (decision is StudyRevised)
            algorithm = CreateAlgorithm();
        algorithm.Fold(State, decision);
    }

    /// <summary>Begins the next generation. Returns nothing if the algorithm has no design left to propose.</summary>
    public IReadOnlyList<Decision> Breed()
    {
        if (!IsBetweenGenerations)
            throw new InvalidOperationException("The last generation has not ended.");
        if (HasTriedEveryDesign)
            return [];

        var brood = new Brood(State);
        algorithm.Breed(State, brood);
        if (brood.Births == 0)
            return [];

        var decisions = new List<Decision>(brood.Decisions.Count);
        foreach (var decision in brood.Decisions)
            Decide(Admit(decision), decisions);
        return decisions;
    }

    /// <summary>The variants up to a number that await an outcome. A design appears once, and only if it was never evaluated.</summary>
    public IReadOnlyList<Newborn> Awaiting(int lastVariant = int.MaxValue) =>
    [
        .. State.Unevaluated.TakeWhile(newborn => newborn.Number <= lastVariant)
            .DistinctBy(newborn => newborn.Key)
            .Where(newborn => NeedsOutcome(newborn) && !received.ContainsKey(newborn.Number)),
    ];

    /// <summary>False for a design that was evaluated before, or that came with its results.</summary>
    public bool NeedsOutcome(Newborn newborn) => State.EvaluationOf(newborn.Key) is null && !given.ContainsKey(newborn.Key);

    /// <summary>Takes the outcome of an awaited variant, in any order.</summary>
    public void Receive(int variant, Outcome outcome) => received[variant] = outcome;

    /// <summary>Records the evaluations whose turn has come, up to a variant number, and the replacement if they end the generation.</summary>
    public IReadOnlyList<Decision> Absorb(int lastVariant = int.MaxValue)
    {
        var decisions = new List<Decision>();
        while (!IsBetweenGenerations && State.Evaluations < lastVariant && EvaluationOf(State.NextToEvaluate) is { } evaluation)
        {
            Decide(evaluation, decisions);
            if (IsBetweenGenerations)
                Decide(Admit(algorithm.Replace(State)), decisions);
        }
        return decisions;
    }

    private Decision Admit(Decision decision) => guard?.Admit(State, decision) ?? decision;

    private void Decide(Decision decision, List<Decision> decisions)
    {
        Apply(decision);
        decisions.Add(decision);
    }

    private VariantEvaluated? EvaluationOf(Newborn newborn)
    {
        var arrived = received.Remove(newborn.Number, out var outcome) || given.TryGetValue(newborn.Key, out outcome);
        return State.EvaluationOf(newborn.Key) is { } first
            ? (first with { Variant = newborn.Number, ReusedFrom = first.Variant }).WithChecksum()
            : arrived ? State.Appraiser.Appraise(newborn.Number, outcome!) : null;
    }

    private Algorithm CreateAlgorithm() =>
        algorithms.Recorded(State.Definition.Algorithm).Create(State.Definition.Algorithm, State.Definition.Shape);
}
