using Provenance.Evolution.Decisions;
using Provenance.Evolution.Operators;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;

namespace Provenance.Evolution.Algorithms.ParetoGa;

/// <summary>The steady-state Pareto genetic algorithm with competing species of Thomas (1998, chapter 4). A generation is one step.</summary>
internal sealed class ParetoGeneticAlgorithm : Algorithm
{
    private const int SparedOfEachSpecies = 2;

    private readonly ParetoGaSettings settings;
    private readonly int objectives;

    private ParetoGeneticAlgorithm(ParetoGaSettings settings, ProblemShape shape)
    {
        InvalidSettingsException.ThrowIfAny(settings.Check(shape));
        settings.Mutation.RefuseUnused("mutationProbability", settings.MutationProbability != new ParetoGaSettings().MutationProbability);
        this.settings = settings;
        objectives = shape.Objectives.Count;
    }

    public static AlgorithmKind Kind { get; } = AlgorithmKind.Of<ParetoGaSettings>(
        "pareto-ga", revision: 1, "A steady-state Pareto genetic algorithm with competing species (Thomas 1998).",
        (settings, shape) => new ParetoGeneticAlgorithm(settings, shape)) with
    {
        Narrator = dossier => new ParetoGaNarrator(dossier),
        GathersFates = true,
    };

    private int Children => 2 * settings.Matings;

    public override void Breed(SearchState state, Brood brood)
    {
        var coding = new BitCoding(state.Space, settings.Bits, settings.Gray, fixedSpecies: true);
        if (state.Generation == 0)
        {
            brood.AddEqualSpecies(state, settings.Population, coding);
            return;
        }
        var crossover = settings.Crossover?.Create(state.Space) ?? new SinglePointCrossover(coding);
        var mutation = settings.Mutation?.Create(state.Space) ?? new BitFlipMutation(coding, settings.MutationProbability);
        new Reproduction(crossover, CrossoverProbability: 1, mutation, RejectClones: true)
            .Breed(state, brood, Children, mating => SelectParents(state, mating));
    }

    public override PopulationReplaced Replace(SearchState state)
    {
        var candidates = state.Candidates();
        var species = candidates.ConvertAll(candidate => SpeciesOf(state, candidate));
        var living = species.CountBy(one => one).ToDictionary();
        bool IsSpared(int position) => state.Space.SpeciesGene is not null && living[species[position]] <= SparedOfEachSpecies;

        // Children replace members. Only a brood larger than a step's, as at the start or after a fork, competes itself.
        var selector = state.Generation > 0 && state.Offspring.Count <= Children ? SelectorOf(state) : Selector.For(candidates, objectives, settings);
        var eligible = Enumerable.Range(0, selector.Members.Count).ToList();
        var removed = new List<Standing>();
        var isRemoved = new bool[candidates.Count];
        while (candidates.Count - removed.Count > settings.Population)
        {
            eligible.RemoveAll(position => isRemoved[position] || IsSpared(position));
            var victim = selector.PickVictim(eligible, state.Draws("replacement", removed.Count));
            var place = candidates.FindIndex(candidate => candidate.Number == victim.Variant);
            removed.Add(victim);
            isRemoved[place] = true;
            living[species[place]]--;
        }

        // A step lists every member, so those that merely stay carry no figures.
        var survivors = Enumerable.Range(0, candidates.Count).Where(position => !isRemoved[position]).Select(position =>
            new Standing(candidates[position].Number)
            {
                Rule = position >= state.Population.Count ? ParetoGaRules.Newborn : IsSpared(position) ? ParetoGaRules.Spared : ParetoGaRules.Kept,
            });
        return new PopulationReplaced(state.Generation, [.. survivors], removed);
    }

    public override void Fold(SearchState state, Decision decision)
    {
        if (decision is PopulationReplaced or StudyRevised)
            JudgeAgain(state);
    }

    public override void Correct(SearchState state, Candidate corrected) => JudgeAgain(state);

    private void JudgeAgain(SearchState state)
    {
        var population = state.Population;
        state.Memory<Judged>().Selector = new(() => Selector.For([.. population.Select(member => member.Candidate)], objectives, settings));
    }

    private static Selector SelectorOf(SearchState state) => state.Memory<Judged>().Selector!.Value;

    private static int SpeciesOf(SearchState state, Candidate candidate) => state.Space.SpeciesGene is { } gene ? (int)candidate.Genes[gene] : 0;

    /// <summary>The first parent comes from the whole population, its mate from the others of its species.</summary>
    private static Contest[] SelectParents(SearchState state, int mating)
    {
        var selector = SelectorOf(state);
        var draws = state.Draws("selection", mating);
        var everyone = Enumerable.Range(0, selector.Members.Count).ToList();
        var first = selector.PickParent(everyone, draws);
        var parent = everyone.Find(position => selector.Members[position].Number == first.Winner);
        var species = SpeciesOf(state, selector.Members[parent]);
        var mates = everyone.FindAll(position => position != parent && SpeciesOf(state, selector.Members[position]) == species);
        return [first, selector.PickParent(mates.Count > 0 ? mates : [parent], draws)];
    }

    /// <summary>A step's selection and replacement judge the same population. Folding a record need not judge it at all.</summary>
    private sealed class Judged
    {
        public Lazy<Selector>? Selector { get; set; }
    }
}
