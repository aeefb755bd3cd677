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
    private readonly Dictionary<int, Stay> open = [];
    private readonly List<double[]> firstFeasible = [];

    /// <param name="benchmark">Gives the reference point and the true front. Null for any other problem.</param>
    public FrontFold(ProblemShape shape, Appraiser appraiser, Problem? benchmark)
    {
        this.appraiser = appraiser;
        Front = new MeasuredFront(shape.Objectives.Count, benchmark?.TrueFront()?.Select(shape.CostsOf).ToList())
        {
            Reference = benchmark?.ReferencePoint is { } customary ? shape.CostsOf(customary) : null,
        };
    }

    public MeasuredFront Front { get; }

    /// <returns>Whether the variant joined the front.</returns>
    public bool Apply(VariantRow variant, NewRows? rows)
    {
        if (!variant.Counts || !variant.Evaluation.Feasible)
            return false;

        var costs = appraiser.CostsOf(variant.Evaluation.Objectives);
        if (Front.Reference is null)
            firstFeasible.Add(costs);
        if (!Front.Offer(variant.Variant, costs, displaced => End(displaced, variant, rows)))
            return false;

        var stay = new Stay(variant.Variant, costs, variant.Ordinal);
        open[variant.Variant] = stay;
        rows?.Stays.Add(stay);
        return true;
    }

    /// <summary>The first generation that has a feasible variant fixes the reference point for good.</summary>
    public void EndGeneration()
    {
        if (firstFeasible.Count > 0)
            Front.Reference = ReferencePoint.Beyond(firstFeasible);
        firstFeasible.Clear();
    }

    private void End(int displaced, VariantRow by, NewRows? rows)
    {
        open.Remove(displaced, out var stay);
        rows?.End(stay! with { LeftAt = by.Ordinal, DisplacedBy = by.Variant });
    }
}
