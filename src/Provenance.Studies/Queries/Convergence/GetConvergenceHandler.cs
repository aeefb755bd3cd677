using Provenance.Evolution.Designs;
using Provenance.Evolution.Indicators;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Projections;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Queries.Convergence;

/// <summary>A live projection over the stored ones: indicators cost a run nothing, and are worked out when someone asks.</summary>
internal sealed class GetConvergenceHandler(Database database) : IRequestHandler<GetConvergence, ConvergenceCurves>
{
    public async Task<ConvergenceCurves> Handle(GetConvergence request, CancellationToken cancel)
    {
        var study = await database.FindStudy(request.Study, cancel);
        var at = study.PointAt(request.At);
        var ends = await database.GenerationEnds(study, at, request.Points ?? int.MaxValue, cancel);
        var page = request.Paging.Cut([.. ends.Where(end => end > (request.Paging.After ?? 0)).Take(request.Paging.Probe)], end => end);

        var yardstick = await Yardstick.Of(database, study, request.Reference, cancel);
        var (first, last) = (page.Items.DefaultIfEmpty().Min(), page.Items.DefaultIfEmpty().Max());
        var history = await database.FrontRowsWhere(
            study, $"variant <= {last} and (displaced_by is null or displaced_by > {first}) order by first_cost", cancel);
        var points = new List<ConvergencePoint>();
        foreach (var generation in await database.GenerationsEnding(study, page.Items, cancel))
        {
            var end = generation.Evaluations;
            var front = history.Where(row => row.Variant <= end && !(row.DisplacedBy <= end)).Select(row => row.Costs).ToList();
            points.Add(Measure(study, generation, await database.Variants(study, generation.Survivors, cancel), front, yardstick));
        }
        return new ConvergenceCurves(new Page<ConvergencePoint>(points, page.Next, at), yardstick.ReferencePoint);
    }

    private static ConvergencePoint Measure(Study study, GenerationRow generation, List<VariantRow> population, List<double[]> front, Yardstick yardstick)
    {
        var designs = population.ConvertAll(member => member.Variables);
        var results = population.Where(member => member.Evaluation.Failure is null).Select(member => member.Evaluation.Objectives).ToList();
        NamedValues? Each(Func<IEnumerable<double>, double> statistic) => results.Count == 0 ? null
            : study.Appraiser.Objectives.With([.. study.Shape.Objectives.Select((_, axis) => statistic(results.Select(result => result[axis])))]);

        var feasibleShare = population.Count(member => member.Evaluation.Feasible) / (double)Math.Max(1, population.Count);
        return new ConvergencePoint(generation.Generation, generation.Evaluations, front.Count, feasibleShare, Typical.Variables(study.Space, designs))
        {
            Best = yardstick.Best(front),
            Mean = Each(Enumerable.Average),
            Median = Each(values => Typical.Quantile(values, 0.5)),
            Hypervolume = yardstick.Hypervolume(front),
            Igd = yardstick.Igd(front),
            Spacing = front.Count > 1 ? FrontDistances.Spacing(front) : null,
            Species = Typical.Species(study.Space, designs),
        };
    }
}
