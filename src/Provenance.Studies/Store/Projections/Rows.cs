using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Studies.Model;

namespace Provenance.Studies.Store.Projections;

/// <param name="Birth">The number of the event of its birth.</param>
/// <param name="Story">The numbers of the events that led to its birth, of the birth, and last of its evaluation.</param>
/// <param name="Operator">What made its genes, such as "sbx+polynomial", or "copy".</param>
internal sealed record VariantRow(
    int Generation, IReadOnlyList<int> Parents, int Birth, int[] Story, string Operator, NamedValues Variables, VariantEvaluated Evaluation)
{
    public int Variant => Evaluation.Variant;
}

/// <param name="Event">The number of the replacement that ended it.</param>
internal sealed record GenerationRow(int Generation, int Evaluations, int Event, int[] Survivors);

/// <summary>A variant is on the front from its own evaluation until that of the variant which displaced it.</summary>
internal sealed record FrontRow(int Variant, double[] Costs, int? DisplacedBy = null);

/// <summary>The half of a study's row that follows from its decisions.</summary>
/// <param name="Definition">With the seed and algorithm settings that hold now.</param>
internal sealed record StudyTotals(StudyDefinition Definition, Checkpoint Checkpoint, int Generations, int Feasible, int Failed, int FrontSize);

/// <summary>What a run of decisions adds to the tables.</summary>
internal sealed class NewRows
{
    public List<VariantRow> Variants { get; } = [];

    public List<GenerationRow> Generations { get; } = [];

    public List<FrontRow> Joined { get; } = [];

    /// <summary>By whom each variant that left the front was displaced.</summary>
    public Dictionary<int, int> Displaced { get; } = [];

    public void Clear()
    {
        Variants.Clear();
        Generations.Clear();
        Joined.Clear();
        Displaced.Clear();
    }
}
