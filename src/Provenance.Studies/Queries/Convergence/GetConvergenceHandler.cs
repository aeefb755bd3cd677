using Provenance.Evolution.Indicators;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Queries.Convergence;

internal sealed class GetConvergenceHandler(Database database) : IRequestHandler<GetConvergence, ConvergenceCurves>
{
    public async Task<ConvergenceCurves> Handle(GetConvergence request, CancellationToken cancel)
    {
        var study = await database.FindStudy(request.Study, cancel);
        var at = study.PointAt(request.At);
        var reference = request.Reference is { Count: > 0 } given ? CostsOf(study, given) : await database.ReferencePoint(study, cancel);

        var ends = Thinning.Evenly(await database.GenerationEnds(study, at, cancel), request.Points ?? int.MaxValue);
        var page = request.Paging.Cut([.. ends.Where(end => end > (request.Paging.After ?? 0)).Take(request.Paging.Probe)], end => end);
        var rows = await database.Convergence(study, page.Items, cancel);

        // The stored indicators know neither the asker's reference point nor the true front of a library user's problem.
        var measured = rows.FindAll(row => row.FrontSize > 0);
        var hasOtherReference = measured.Exists(row => row.Reference?.SequenceEqual(reference ?? []) != true);
        var trueFront = hasOtherReference || measured.Exists(row => row.Igd is null) ? study.FindProblem()?.TrueFront() : null;
        if (hasOtherReference || trueFront is not null)
            rows = await MeasureAgain(study, rows, reference, trueFront, cancel);

        var points = rows.ConvertAll(row => PointOf(study, row));
        return new ConvergenceCurves(new Page<ConvergencePoint>(points, page.Next, at), reference is null ? null : study.ObjectivesOf(reference));
    }

    private static double[] CostsOf(Study study, IReadOnlyList<double> reference)
    {
        if (reference.Count != study.Shape.Objectives.Count || reference.Any(value => !(Math.Abs(value) <= Appraiser.LargestResult)))
            throw new InvalidSettingsException("reference", $"Give one finite number for each of {string.Join(", ", study.Appraiser.Objectives.Names)}.");

        return study.Shape.CostsOf(reference);
    }

    private async Task<List<ConvergenceRow>> MeasureAgain(
        Study study, List<ConvergenceRow> rows, double[]? reference, IReadOnlyList<double[]>? trueFront, CancellationToken cancel)
    {
        var stays = await database.StaysWhere(
            study, $"joined_at <= {rows[^1].Evaluations} and (left_at is null or left_at > {rows[0].Evaluations}) order by joined_at", cancel);
        var retirements = stays.Where(stay => stay.DisplacedBy is null).Select(stay => stay.LeftAt).OfType<int>().ToList();
        var costsOfTrueFront = trueFront?.Select(study.Shape.CostsOf).ToList();
        MeasuredFront? front = null;
        var offered = 0;
        var reached = 0;
        return rows.ConvertAll(row =>
        {
            cancel.ThrowIfCancellationRequested();

            // A front only grows, unless a member's result is withdrawn or replaced. Then it is made again.
            if (front is null || retirements.Exists(ordinal => ordinal > reached && ordinal <= row.Evaluations))
            {
                front = new MeasuredFront(study.Shape.Objectives.Count, costsOfTrueFront) { Reference = reference };
                offered = 0;
            }

            reached = row.Evaluations;
            for (; offered < stays.Count && stays[offered].JoinedAt <= reached; offered++)
            {
                if (!(stays[offered].LeftAt <= reached))
                    front.Offer(stays[offered].Variant, stays[offered].Costs);
            }
            return row with { Hypervolume = front.Hypervolume(), Igd = front.InvertedGenerationalDistance() ?? row.Igd };
        });
    }

    private static ConvergencePoint PointOf(Study study, ConvergenceRow row) =>
        new(row.Generation, row.Evaluations, row.FrontSize, row.FeasibleShare, Typical.Named(study.Space, row.MedianVariables))
        {
            Best = row.BestCosts is { } best ? study.ObjectivesOf(best) : null,
            Mean = row.MeanObjectives is { } means ? study.Appraiser.Objectives.With(means) : null,
            Median = row.MedianObjectives is { } medians ? study.Appraiser.Objectives.With(medians) : null,
            Hypervolume = row.Hypervolume,
            Igd = row.Igd,
            Spacing = row.Spacing,
            Species = row.Species is { } counts ? Typical.SpeciesLayout(study.Space).With(counts) : null,
        };
}
