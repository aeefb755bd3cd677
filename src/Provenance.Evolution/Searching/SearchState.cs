using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Numerics;

namespace Provenance.Evolution.Searching;

/// <summary>The fold of a study's decisions: all that an algorithm knows.</summary>
public sealed class SearchState
{
    private readonly List<Candidate> offspring = [];
    private readonly Queue<Newborn> unevaluated = [];
    private readonly FirstEvaluations firstEvaluations = new();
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

    public int Evaluations { get; private set; }

    public int Births => Evaluations + unevaluated.Count;

    public IReadOnlyList<Member> Population { get; private set; } = [];

    /// <summary>The variants of this generation that have been evaluated.</summary>
    public IReadOnlyList<Candidate> Offspring => offspring;

    /// <summary>In the order in which they will be evaluated.</summary>
    public IReadOnlyCollection<Newborn> Unevaluated => unevaluated;

    public int DistinctDesigns => firstEvaluations.Count;

    internal Newborn NextToEvaluate => unevaluated.Peek();

    /// <summary>The draws for one purpose at one place, such as a mating, in this generation.</summary>
    public Draws Draws(string purpose, long place = 0) => new(Definition.Seed, purpose, Generation, place);

    /// <summary>The population followed by the offspring: everyone whose fate a replacement decides.</summary>
    public List<Candidate> Candidates() => [.. Population.Select(member => member.Candidate), .. offspring];

    /// <summary>The first evaluation of a design, if it has had one.</summary>
    public VariantEvaluated? EvaluationOf(UInt128 key) => firstEvaluations.Find(key);

    /// <summary>An algorithm's own part of the fold. It may be changed in <see cref="Algorithm.Fold"/> only.</summary>
    public T Memory<T>() where T : class, new() => (T)(memories.GetValueOrDefault(typeof(T)) ?? (memories[typeof(T)] = new T()));

    /// <exception cref="InvalidDataException">The decision cannot follow those before it.</exception>
    internal void Apply(Decision decision)
    {
        switch (decision)
        {
            case Birth birth:
                Expect(birth.Variant == Births + 1, "Variants are numbered in order of birth.");
                var variables = Space.Layout.Adopt(birth.Variables);
                unevaluated.Enqueue(new Newborn(birth.Variant, variables, Space.KeyOf(variables.Numbers)));
                break;
            case VariantEvaluated evaluation:
                Apply(evaluation);
                break;
            case PopulationReplaced replacement:
                Apply(replacement);
                break;
            case StudyRevised revision:
                Definition = Definition with { Seed = revision.Seed, Algorithm = revision.Algorithm };
                break;
        }
    }

    private void Apply(VariantEvaluated evaluation)
    {
        Expect(unevaluated.Count > 0 && evaluation.Variant == Evaluations + 1, "Variants are evaluated in order of birth.");
        evaluation = Appraiser.InOrder(evaluation);
        var (number, variables, key) = unevaluated.Dequeue();
        offspring.Add(new Candidate(number, variables, key, evaluation, evaluation.Failure is null ? Appraiser.CostsOf(evaluation.Objectives) : []));
        firstEvaluations.Add(key, evaluation);
        Evaluations++;
    }

    private void Apply(PopulationReplaced replacement)
    {
        var candidates = Candidates().ToDictionary(candidate => candidate.Number);
        Expect(unevaluated.Count == 0 && replacement.Survivors.All(survivor => candidates.ContainsKey(survivor.Variant)),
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
