using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Numerics;

namespace Provenance.Evolution.Searching;

/// <summary>The fold of a study's decisions: all that an algorithm knows.</summary>
public sealed class SearchState
{
    /// <summary>A simulator's design that has crashed or timed out so often is taken to do so always.</summary>
    private const int MostMishaps = 3;

    private readonly List<Candidate> offspring = [];
    private readonly Queue<Newborn> unevaluated = [];
    private readonly Queue<Newborn> askedFor = [];
    private readonly DesignResults results = new();

    /// <summary>How often each design has crashed or timed out, while it may be tried again.</summary>
    private readonly Dictionary<UInt128, int> mishaps = [];
    private readonly Dictionary<Type, object> memories = [];

    internal SearchState(StudyDefinition definition)
    {
        Definition = definition;
        Space = new DesignSpace(definition.Shape.Variables);
        Appraiser = new Appraiser(definition.Shape);
    }

    /// <summary>With the seed and algorithm settings that hold now.</summary>
    public StudyDefinition Definition { get; private set; }

    public DesignSpace Space { get; }

    public Appraiser Appraiser { get; }

    /// <summary>The generation under way, which is also how many have ended. The first is 0.</summary>
    public int Generation { get; private set; }

    /// <summary>How many results have been recorded, second ones included: the ordinal of the latest.</summary>
    public int Evaluations { get; private set; }

    public int Births { get; private set; }

    /// <summary>How many of the births were people's proposals.</summary>
    public int Proposals { get; private set; }

    internal int Redos { get; private set; }

    public IReadOnlyList<Member> Population { get; private set; } = [];

    /// <summary>The variants of this generation that have been evaluated.</summary>
    public IReadOnlyList<Candidate> Offspring => offspring;

    /// <summary>The algorithm's variants, in the order in which they will be evaluated.</summary>
    public IReadOnlyCollection<Newborn> Unevaluated => unevaluated;

    /// <summary>The redos and proposals that await their results. They are evaluated before the algorithm's variants.</summary>
    public IReadOnlyCollection<Newborn> AskedFor => askedFor;

    /// <summary>How many designs have a result that will not be tried again.</summary>
    public int DistinctDesigns => results.Count - mishaps.Count;

    internal Newborn NextToEvaluate => (askedFor.Count > 0 ? askedFor : unevaluated).Peek();

    /// <summary>The draws for one purpose at one place, such as a mating, in this generation.</summary>
    public Draws Draws(string purpose, long place = 0) => new(Definition.Seed, purpose, Generation, place);

    /// <summary>The population followed by the offspring: everyone whose fate a replacement decides.</summary>
    public List<Candidate> Candidates() => [.. Population.Select(member => member.Candidate), .. offspring];

    /// <summary>A design's evaluation, if it has had one that still stands.</summary>
    public VariantEvaluated? EvaluationOf(UInt128 key) => results.Find(key);

    /// <summary>Whether a design has only crashed or timed out so far, and is evaluated again if it is bred again.</summary>
    internal bool MayBeTriedAgain(UInt128 key) => mishaps.ContainsKey(key);

    /// <summary>An algorithm's own part of the fold. It may be changed in <see cref="Algorithm.Fold"/> only.</summary>
    public T Memory<T>() where T : class, new() => (T)(memories.GetValueOrDefault(typeof(T)) ?? (memories[typeof(T)] = new T()));

    /// <exception cref="InvalidDataException">The decision cannot follow those before it.</exception>
    internal void Apply(Decision decision)
    {
        switch (decision)
        {
            case Birth birth:
                Expect(birth.Variant == Births + 1, "Variants are numbered in order of birth.");
                Births++;
                Proposals += birth is DesignProposed ? 1 : 0;
                (birth is DesignProposed ? askedFor : unevaluated).Enqueue(NewbornOf(birth.Variant, birth.Variables));
                break;
            case RedoOrdered redo:
                Expect(HasBeenEvaluated(redo.Variant), "Only a variant that has been evaluated, and awaits no other redo, is evaluated again.");
                Redos++;
                askedFor.Enqueue(NewbornOf(redo.Variant, redo.Variables) with { Redo = Redos });
                break;
            case PopulationReplaced replacement:
                Apply(replacement);
                break;
            case StudyRevised revision:
                Definition = Definition with { Seed = revision.Seed, Algorithm = revision.Algorithm };
                break;
        }
    }

    /// <summary>Takes a design's result out of force.</summary>
    /// <returns>The variant as it now stands.</returns>
    internal Candidate Withdraw(ResultWithdrawn withdrawn)
    {
        var variant = NewbornOf(withdrawn.Variant, withdrawn.Variables);
        Expect(EvaluationOf(variant.Key) is not null, "Only a result that stands is withdrawn.");
        results.Remove(variant.Key);
        mishaps.Remove(variant.Key);

        var corrected = WithoutResult(variant);
        Correct(corrected);
        return corrected;
    }

    /// <returns>The variant with its result.</returns>
    internal Candidate Evaluate(VariantEvaluated evaluation)
    {
        Expect(askedFor.Count + unevaluated.Count > 0 && evaluation.Variant == NextToEvaluate.Number, "Variants are evaluated in their turn.");
        var variant = (askedFor.Count > 0 ? askedFor : unevaluated).Dequeue();
        var candidate = CandidateOf(variant, Appraiser.InOrder(evaluation));
        if (variant.Redo is null)
            offspring.Add(candidate);
        else
            Correct(candidate);

        if (evaluation.ReusedFrom is null)
            Remember(candidate);
        Evaluations++;
        return candidate;
    }

    internal bool HasBeenEvaluated(int variant) =>
        variant >= 1 && variant <= Births && !askedFor.Concat(unevaluated).Any(waiting => waiting.Number == variant);

    private void Remember(Candidate candidate)
    {
        results.Set(candidate.Key, candidate.Evaluation);

        // A built-in problem is a pure function, so it would only fail again.
        mishaps.Remove(candidate.Key, out var before);
        if (Failures.MayPass(candidate.Evaluation.Failure) && Definition.Problem.Type == StudyDefinition.ExternalType && before + 1 < MostMishaps)
            mishaps[candidate.Key] = before + 1;
    }

    /// <summary>Gives a living variant its new result. Others of the same design lose theirs. All rank last until the next replacement.</summary>
    private void Correct(Candidate corrected)
    {
        Candidate Now(Candidate old) => old.Key != corrected.Key ? old
            : old.Number == corrected.Number ? corrected
            : WithoutResult(new Newborn(old.Number, old.Variables, old.Key));

        for (var i = 0; i < offspring.Count; i++)
            offspring[i] = Now(offspring[i]);

        var lastRank = Population.Max(member => member.Standing.Rank) + 1;
        var leastFitness = Population.Min(member => member.Standing.Fitness);
        Member RankedLast(Candidate candidate, Standing old) => new(
            candidate, candidate.ToStanding() with { Particle = old.Particle, Rank = lastRank, Fitness = candidate.Failed ? null : leastFitness });
        Population = [.. Population.Select(member => member.Candidate.Key == corrected.Key ? RankedLast(Now(member.Candidate), member.Standing) : member)];
    }

    private Newborn NewbornOf(int variant, NamedValues given)
    {
        var variables = Space.Layout.Adopt(given);
        return new Newborn(variant, variables, Space.KeyOf(variables.Numbers));
    }

    private Candidate WithoutResult(Newborn variant) =>
        CandidateOf(variant, new VariantEvaluated(variant.Number, NamedValues.Empty, Feasible: false) { Failure = Failures.Withdrawn });

    private Candidate CandidateOf(Newborn variant, VariantEvaluated evaluation) => new(
        variant.Number, variant.Variables, variant.Key, evaluation, evaluation.Failure is null ? Appraiser.CostsOf(evaluation.Objectives) : []);

    private void Apply(PopulationReplaced replacement)
    {
        var candidates = Candidates().ToDictionary(candidate => candidate.Number);
        Expect(unevaluated.Count + askedFor.Count == 0 && replacement.Survivors.All(survivor => candidates.ContainsKey(survivor.Variant)),
            "Survivors are evaluated members of the population or of its offspring.");
        Population = [.. replacement.Survivors.Select(survivor => new Member(candidates[survivor.Variant], survivor with { Rule = null }))];
        offspring.Clear();
        Generation++;
    }

    private static void Expect(bool holds, string invariant)
    {
        if (!holds)
            throw new InvalidDataException(invariant);
    }
}
