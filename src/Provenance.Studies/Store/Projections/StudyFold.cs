using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Indicators;
using Provenance.Evolution.Searching;

namespace Provenance.Studies.Store.Projections;

/// <summary>
/// Turns decisions into the rows of the variants, the generations and the front. It knows events only by
/// what every <see cref="Decision"/> tells of itself, so a new algorithm needs no change here.
/// </summary>
internal sealed class StudyFold
{
    private readonly ParetoArchive front = new();
    private readonly Dictionary<Subject, Strand> strands = [];
    private readonly Dictionary<int, (Birth Birth, int Event)> unevaluated = [];
    private Appraiser? appraiser;

    /// <summary>With the seed and algorithm settings that hold now.</summary>
    public StudyDefinition? Definition { get; private set; }

    public ValueLayout Variables { get; private set; } = new();

    public int Events { get; private set; }

    public int Evaluations { get; private set; }

    public int Generations { get; private set; }

    public int Feasible { get; private set; }

    public int Failed { get; private set; }

    public int FrontSize => front.Members.Count;

    /// <param name="rows">Null where they are stored already, and only the fold has to catch up.</param>
    /// <exception cref="InvalidDataException">The decision cannot follow those before it.</exception>
    public void Apply(Decision decision, NewRows? rows)
    {
        if (++Events == 1 != decision is StudyDefined)
            throw new InvalidDataException("A study is defined once, in its first event.");

        var subject = decision.About();
        if (decision is Birth birth)
        {
            unevaluated[birth.Variant] = (birth, Events);
            strands[subject] = StrandOf(Subject.Generation).Then(birth.Mating is { } mating ? StrandOf(Subject.Mating(mating)) : Strand.Empty);
        }
        if (subject.Scope != Scope.Study)
            strands[subject] = StrandOf(subject).Then(new Strand([Events], decision.ChangedGenesBy()));

        switch (decision)
        {
            case StudyDefined defined:
                Definition = defined.Definition;
                (Variables, appraiser) = (new DesignSpace(Definition.Shape.Variables).Layout, new Appraiser(Definition.Shape));
                break;
            case StudyRevised revised:
                Definition = Definition! with { Seed = revised.Seed, Algorithm = revised.Algorithm };
                break;
            case VariantEvaluated evaluation:
                Apply(evaluation, rows);
                break;
            case PopulationReplaced replaced:
                rows?.Generations.Add(new GenerationRow(Generations, Evaluations, Events, [.. replaced.Survivors.Select(survivor => survivor.Variant)]));
                Generations++;
                strands.Clear();
                break;
        }
    }

    private void Apply(VariantEvaluated evaluation, NewRows? rows)
    {
        if (evaluation.Variant != ++Evaluations || !unevaluated.Remove(evaluation.Variant, out var born))
            throw new InvalidDataException("Variants are evaluated in order of birth.");

        var (birth, strand) = (born.Birth, StrandOf(evaluation.About()));
        rows?.Variants.Add(new VariantRow(
            birth.Generation, birth.Parents, born.Event, strand.Events, strand.Operator ?? "copy",
            Variables.Adopt(birth.Variables), appraiser!.InOrder(evaluation)));
        Feasible += evaluation.Feasible ? 1 : 0;
        Failed += evaluation.Failure is null ? 0 : 1;

        // A design stands on the front once, under the first variant that had it.
        if (evaluation is not { Feasible: true, ReusedFrom: null })
            return;
        var costs = appraiser!.CostsOf(evaluation.Objectives);
        if (front.Offer(evaluation.Variant, costs, displaced => rows?.Displaced.Add(displaced, evaluation.Variant)))
            rows?.Joined.Add(new FrontRow(evaluation.Variant, costs));
    }

    private Strand StrandOf(Subject subject) => strands.GetValueOrDefault(subject, Strand.Empty);

    /// <summary>The events about one subject so far in this generation, and the operators among them that changed genes.</summary>
    private sealed record Strand(int[] Events, string? Operator)
    {
        public static Strand Empty { get; } = new([], null);

        public Strand Then(Strand next) => Events.Length == 0 ? next
            : new([.. Events, .. next.Events], Operator is null || next.Operator is null ? Operator ?? next.Operator : $"{Operator}+{next.Operator}");
    }
}
