using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Indicators;
using Provenance.Evolution.Replaying;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Convergence;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Queries.Comparing;

internal sealed class CompareStudiesHandler(Database database) : IRequestHandler<CompareStudies, Comparison>
{
    public async Task<Comparison> Handle(CompareStudies request, CancellationToken cancel)
    {
        var entries = new List<(Study Study, List<double[]> Front, Yardstick Yardstick)>();
        foreach (var reference in request.Studies)
        {
            var study = await database.FindStudy(reference, cancel);
            var front = await database.Front(study, study.Row.Evaluations, Paging.Everything, cancel);
            entries.Add((study, front.ConvertAll(member => member.Costs), await Yardstick.Of(database, study, null, cancel)));
        }

        var first = entries[0].Study;
        var alike = entries.TrueForAll(entry => entry.Study.Shape.Objectives.SequenceEqual(first.Shape.Objectives));
        var shared = alike ? entries.Select(entry => entry.Yardstick).Aggregate((one, other) => one.Beyond(other)) : null;
        var undominated = alike ? Undominated(entries.ConvertAll(entry => entry.Front)) : null;

        var compared = new List<ComparedStudy>();
        foreach (var (i, (study, front, yardstick)) in entries.Index())
        {
            double? dominated = undominated is null || front.Count == 0 ? null : 1 - undominated[i].Count() / (double)front.Count;
            var parting = await PartingOf(first.Row, study.Row, cancel);
            compared.Add(new ComparedStudy(study.Row.Summary, yardstick.Best(front), shared?.Hypervolume(front), dominated, parting));
        }
        return new Comparison(compared, shared?.ReferencePoint, alike ? SpreadOf(first, compared) : []);
    }

    /// <summary>The points of the joint front, by the study that they came from.</summary>
    private static ILookup<int, double[]> Undominated(List<List<double[]>> fronts)
    {
        var joint = new ParetoArchive();
        foreach (var (study, front) in fronts.Index())
            front.ForEach(point => joint.Offer(study, point));
        return joint.Members.ToLookup(member => member.Variant, member => member.Costs);
    }

    private static List<Spread> SpreadOf(Study first, List<ComparedStudy> studies)
    {
        (string Name, Func<ComparedStudy, double?> Of)[] measures =
        [
            ("hypervolume", study => study.Hypervolume),
            .. first.Shape.Objectives.Select((objective, axis) => ($"best {objective.Name}", (Func<ComparedStudy, double?>)(study => study.Best?[axis]))),
            ("front size", study => study.Summary.FrontSize),
        ];
        return
        [
            .. from measure in measures
               let values = studies.Select(measure.Of).OfType<double>().ToList()
               where values.Count > 0
               select new Spread(
                   measure.Name, Typical.Quantile(values, 0.5), Typical.Quantile(values, 0.25), Typical.Quantile(values, 0.75), values.Min(), values.Max()),
        ];
    }

    private async Task<Parting?> PartingOf(StudyRow first, StudyRow other, CancellationToken cancel)
    {
        if (first.Summary.Fingerprint == other.Summary.Fingerprint)
            return null;

        var (common, evaluations) = (Math.Min(first.Summary.Events, other.Summary.Events), 0);
        await foreach (var (theirs, mine) in database.Events(first.Id, common, cancel).Zip(database.Events(other.Id, common, cancel)))
        {
            if (!theirs.Json.AsSpan().SequenceEqual(mine.Json)
                && JsonDifference.Between(CanonicalJson.Of(mine.Json), CanonicalJson.Of(theirs.Json)) is { } difference)
            {
                return new Parting(mine.Number, evaluations, mine.Type != theirs.Type
                    ? $"It has a {mine.Type} where {first.ShortId} has a {theirs.Type}."
                    : $"In its {mine.Type}, {difference.Path} is {difference.Recorded} where {first.ShortId} has {difference.Replayed}.");
            }
            evaluations += mine.Type == DecisionCodec.Types.NameOf(typeof(VariantEvaluated)) ? 1 : 0;
        }
        return new Parting(common + 1, evaluations, $"They are the same until {(common == first.Summary.Events ? first : other).ShortId} ends.");
    }
}
