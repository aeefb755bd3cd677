using Provenance.Evolution.Designs;
using Provenance.Evolution.Indicators;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Queries.Convergence;

/// <summary>
/// What a study's fronts are measured against: the hypervolume's reference point, and the true front where it is known. Fronts are given as costs.
/// </summary>
internal sealed class Yardstick(Study study, double[]? reference, IReadOnlyList<double[]>? trueFront)
{
    private const int MostObjectivesForHypervolume = 5;

    public NamedValues? ReferencePoint => reference is null ? null : study.ObjectivesOf(reference);

    /// <param name="given">In the objectives' natural signs.</param>
    public static async Task<Yardstick> Of(Database database, Study study, IReadOnlyList<double>? given, CancellationToken cancel)
    {
        var objectives = study.Shape.Objectives;
        if (given is { Count: > 0 } && (given.Count != objectives.Count || given.Any(value => !(Math.Abs(value) <= Appraiser.LargestResult))))
            throw new InvalidSettingsException("reference", $"Give one finite number for each of {string.Join(", ", study.Appraiser.Objectives.Names)}.");

        double[] Costs(IReadOnlyList<double> values) => [.. objectives.Zip(values, (objective, value) => objective.ToCost(value))];
        var problem = study.FindProblem();
        var stated = given is { Count: > 0 } ? given : problem?.ReferencePoint;
        var reference = stated is null ? await FromFirstFeasible(database, study, cancel) : Costs(stated);
        return new Yardstick(study, reference, problem?.TrueFront()?.Select(Costs).ToList());
    }

    public NamedValues? Best(IReadOnlyList<double[]> front) =>
        front.Count == 0 ? null : study.ObjectivesOf([.. front[0].Select((_, axis) => front.Min(point => point[axis]))]);

    public double? Hypervolume(IReadOnlyList<double[]> front) =>
        study.Shape.Objectives.Count > MostObjectivesForHypervolume ? null
        : reference is null ? 0
        : Evolution.Indicators.Hypervolume.Of(front, reference) is var volume && double.IsFinite(volume) ? volume : null;

    /// <param name="front">Sorted by the first cost.</param>
    public double? Igd(IReadOnlyList<double[]> front) => trueFront is null || front.Count == 0 ? null : FrontDistances.InvertedGenerational(front, trueFront);

    /// <summary>The one that lies beyond both, so that several studies can be measured alike.</summary>
    public Yardstick Beyond(Yardstick other) => reference is null || other.Reference is null
        ? new(study, reference ?? other.Reference, trueFront)
        : new(study, [.. reference.Zip(other.Reference, Math.Max)], trueFront);

    private double[]? Reference => reference;

    private static async Task<double[]?> FromFirstFeasible(Database database, Study study, CancellationToken cancel)
    {
        // The first feasible variant is always the first to join the front.
        if (await database.FrontRowsWhere(study, $"true order by variant limit 1", cancel) is not [var first]
            || await database.GenerationsWhere(study, $"evaluations >= {first.Variant} order by evaluations limit 1", cancel) is not [var generation])
        {
            return null;
        }
        var feasible = await database.VariantsWhere(
            study, $"variant between {first.Variant} and {generation.Evaluations} and violation is null and failure is null", cancel);
        return Evolution.Indicators.ReferencePoint.Beyond(feasible.ConvertAll(row => study.Appraiser.CostsOf(row.Evaluation.Objectives)));
    }
}
