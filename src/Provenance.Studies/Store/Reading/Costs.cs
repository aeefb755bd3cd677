using Provenance.Evolution.Designs;

namespace Provenance.Studies.Store.Reading;

internal static class Costs
{
    /// <summary>Costs, of which less is always better, back in the objectives' natural signs.</summary>
    public static NamedValues ObjectivesOf(this Study study, double[] costs) =>
        study.Appraiser.Objectives.With([.. study.Shape.Objectives.Zip(costs, (objective, cost) => objective.ToCost(cost))]);
}
