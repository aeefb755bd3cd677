using Provenance.Evolution.Problems;

namespace Provenance.Studies.Model;

/// <summary>Costs are objectives with the signs that make less better.</summary>
internal static class Costs
{
    public static double[] CostsOf(this ProblemShape shape, IReadOnlyList<double> objectives) =>
        [.. shape.Objectives.Zip(objectives, (objective, value) => objective.ToCost(value))];
}
