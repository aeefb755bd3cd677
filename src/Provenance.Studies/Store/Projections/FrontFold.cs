using Provenance.Evolution.Indicators;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;
using Provenance.Studies.Model;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Store.Projections;

/// <summary>Turns evaluations into stays on the front, and keeps what its indicators need.</summary>
internal sealed class FrontFold
{
    private readonly Appraiser appraiser;
    private readonly Func<MeasuredFront> newFront;
    private readonly Dictionary<int, Stay> open = [];
    private List<double[]> firstFeasible = [];

    /// <param name="benchmark">Gives the reference point and the true front. Null for any other problem.</param>
    public FrontFold(ProblemShape shape, Appraiser appraiser, Problem? benchmark)
    {
        this.appraiser = appraiser;
        var trueFront = benchmark?.TrueFront()?.Select(shape.CostsOf).ToList();
        newFront = () => new MeasuredFront(shape.Objectives.Count, trueFront);
        Front = newFront();
        Front.Reference = benchmark?.ReferencePoint is { } customary ? shape.CostsOf(customary) : null;
    }

    public MeasuredFront Front { get; private set; }

    /// <returns>Whether the variant joined the front.</returns>
    public bool Apply(VariantRow variant, NewRows? rows)
    {
        if (!variant.Counts || !variant.Evaluation.Feasible)
            return false;

        var costs = appraiser.CostsOf(variant.Evaluation.Objectives);
        if (Front.Reference is null)
            firstFeasible.Add(costs);
        if (!Front.Offer(variant.Variant, costs, displaced => End(displaced, variant.Ordinal, variant.Variant, rows)))
            return false;

        Begin(new Stay(variant.Variant, costs, variant.Ordinal), rows);
        return true;
    }

    /// <summary>Makes the front again from the results that are in force, so that what only a retired one dominated returns.</summary>
    /// <param name="redone">The variant whose second evaluation retired them; null for a withdrawal.</param>
    public void Heal(List<LoggedResult> retired, ResultLog log, int ordinal, int? redone, NewRows? rows)
    {
        var feasible = log.InForce().Where(result => result.Costs.Length > 0).ToList();
        var reference = Front.Reference;
        Front = newFront();
        feasible.ForEach(result => Front.Offer(result.Variant, result.Costs));
        Front.Reference = reference;
        if (reference is null)
            firstFeasible = feasible.ConvertAll(result => result.Costs);

        var members = Front.Members.ToDictionary();
        foreach (var variant in open.Keys)
        {
            var isRetired = retired.Exists(result => result.Variant == variant);
            if (isRetired || !members.ContainsKey(variant))
                End(variant, ordinal, isRetired ? null : redone, rows);
        }
        foreach (var (variant, costs) in members.Where(member => !open.ContainsKey(member.Key)))
            Begin(new Stay(variant, costs, ordinal), rows);
    }

    /// <summary>The first generation that has a feasible variant fixes the reference point for good.</summary>
    public void EndGeneration()
    {
        if (firstFeasible.Count > 0)
            Front.Reference = ReferencePoint.Beyond(firstFeasible);
        firstFeasible.Clear();
    }

    private void Begin(Stay stay, NewRows? rows)
    {
        open[stay.Variant] = stay;
        rows?.Begin(stay);
    }

    private void End(int variant, int ordinal, int? displacedBy, NewRows? rows)
    {
        open.Remove(variant, out var stay);
        rows?.End(stay! with { LeftAt = ordinal, DisplacedBy = displacedBy });
    }
}
