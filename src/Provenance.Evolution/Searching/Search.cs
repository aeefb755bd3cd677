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
    private int? reusingMishap;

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

    public bool IsBetweenGenerations => State.Unevaluated.Count + State.AskedFor.Count == 0;

    public bool HasTriedEveryDesign => State.DistinctDesigns >= State.Space.Size;

    /// <summary>Folds in a recorded decision that follows <see cref="StudyDefined"/>.</summary>
    /// <exception cref="InvalidDataException">It cannot follow those before it.</exception>
    public void Apply(Decision decision)
    {
        if (decision is ResultWithdrawn withdrawn)
        {
            Correct(State.Withdraw(withdrawn));
            return;
        }
        if (decision is VariantEvaluated evaluation)
        {
            var isRedo = State.AskedFor.FirstOrDefault()?.Redo is not null;
            var candidate = State.Evaluate(evaluation);
            if (isRedo)
            {
                Correct(candidate);
                return;
            }
        }

        State.Apply(decision);
        if (decision is StudyRevised)
            algorithm = CreateAlgorithm();
        algorithm.Fold(State, decision);
    }

    /// <summary>Gives what a person asked for its numbers and its checksum, and applies it.</summary>
    /// <exception cref="InvalidDataException">The study's state does not allow it.</exception>
    internal Decision Intervene(IIntervention asked)
    {
        var variables = State.Space.Layout.Adopt(asked.Variables);
        Decision decision = asked switch
        {
            ResultWithdrawn => new ResultWithdrawn(State.Evaluations, asked.Variant, variables, asked.Author, asked.Reason),
            RedoOrdered => new RedoOrdered(State.Redos + 1, asked.Variant, variables, asked.Author, asked.Reason),
            _ when State.Births == 0 => throw new InvalidDataException("A design is proposed only once the first generation has been bred."),
            _ => new DesignProposed(State.Births + 1, State.Generation, variables, asked.Author, asked.Reason),
        };

        var checksum = Checksum.Of(decision);
        decision = decision switch
        {
            ResultWithdrawn withdrawn => withdrawn with { Checksum = checksum },
            RedoOrdered redo => redo with { Checksum = checksum },
            _ => (DesignProposed)decision with { Checksum = checksum },
        };
        Apply(decision);
        return decision;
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

    /// <summary>
    /// The variants that await an outcome, in their order, each design once: all that people asked for, and the algorithm's
    /// until the study would have so many evaluations.
    /// </summary>
    public IReadOnlyList<Newborn> Awaiting(int lastVariant = int.MaxValue) =>
    [
        .. State.AskedFor.Concat(State.Unevaluated.Take(lastVariant - State.Evaluations - State.AskedFor.Count))
            .DistinctBy(newborn => newborn.Key)
            .Where(newborn => NeedsOutcome(newborn) && !received.ContainsKey(newborn.Number)),
    ];

    /// <summary>False for a design whose result is reused, or that came with its results.</summary>
    public bool NeedsOutcome(Newborn newborn) => newborn.Redo is not null || (ResultToReuse(newborn) is null && !given.ContainsKey(newborn.Key));

    /// <summary>Has the next variant reuse its design's crash, as version 0.1.0 did, so that its records replay.</summary>
    internal void ReuseMishap() => reusingMishap = State.NextToEvaluate.Number;

    /// <summary>Takes the outcome of an awaited variant, in any order.</summary>
    public void Receive(int variant, Outcome outcome) => received[variant] = outcome;

    /// <summary>Records the evaluations whose turn has come, as far as <see cref="Awaiting"/> goes, and the replacement if they end the generation.</summary>
    public IReadOnlyList<Decision> Absorb(int lastVariant = int.MaxValue)
    {
        var decisions = new List<Decision>();
        while (State.AskedFor.Count > 0 || State.Evaluations < lastVariant)
        {
            if (!AbsorbNext(decisions))
                break;
        }
        return decisions;
    }

    /// <returns>False if no variant's turn has come, or its outcome has not.</returns>
    internal bool AbsorbNext(List<Decision> decisions)
    {
        if (IsBetweenGenerations || EvaluationOf(State.NextToEvaluate) is not { } evaluation)
            return false;

        var wasAskedFor = State.AskedFor.Count > 0;
        Decide(evaluation, decisions);
        if (IsBetweenGenerations && !wasAskedFor)
            Decide(Admit(algorithm.Replace(State)), decisions);
        return true;
    }

    /// <summary>A starting design's given results were as wrong as any, so they are not taken again.</summary>
    private void Correct(Candidate corrected)
    {
        given.Remove(corrected.Key);
        algorithm.Correct(State, corrected);
    }

    private VariantEvaluated? ResultToReuse(Newborn newborn) =>
        newborn.Redo is not null || (State.MayBeTriedAgain(newborn.Key) && reusingMishap != newborn.Number) ? null : State.EvaluationOf(newborn.Key);

    private Decision Admit(Decision decision) => guard?.Admit(State, decision) ?? decision;

    private void Decide(Decision decision, List<Decision> decisions)
    {
        Apply(decision);
        decisions.Add(decision);
    }

    private VariantEvaluated? EvaluationOf(Newborn newborn)
    {
        var arrived = received.Remove(newborn.Number, out var outcome) || (newborn.Redo is null && given.TryGetValue(newborn.Key, out outcome));
        return ResultToReuse(newborn) is { } first
            ? (first with { Variant = newborn.Number, ReusedFrom = first.Variant }).WithChecksum()
            : arrived ? State.Appraiser.Appraise(newborn.Number, outcome!) : null;
    }

    private Algorithm CreateAlgorithm() =>
        algorithms.Recorded(State.Definition.Algorithm).Create(State.Definition.Algorithm, State.Definition.Shape);
}
