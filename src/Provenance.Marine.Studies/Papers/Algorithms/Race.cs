using Provenance.Evolution.Algorithms;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Indicators;
using Provenance.Evolution.Searching;
using Provenance.Marine.Studies.Papers.Reproducing;
using Provenance.Marine.Studies.Problems;
using Provenance.Studies.StudyFiles;

namespace Provenance.Marine.Studies.Papers.Algorithms;

/// <summary>
/// Algorithms on one problem, over 11 seeds, against the median hypervolume that NSGA-II has after 2,000 evaluations.
/// </summary>
internal sealed class Race
{
    public const int Budget = 2000;
    public const int Seeds = 11;

    private readonly Reruns reruns;
    private readonly double[] reference;
    private readonly double target;

    public Race(string problem, Reruns reruns)
    {
        Problem = problem;
        this.reruns = reruns;
        var fronts = OverSeeds("type: nsga2", study => LastFront(study, Budget));
        var customary = MarineCatalogs.All.CreateProblem(Define("type: nsga2", seed: 1)).ReferencePoint;
        reference = customary?.ToArray() ?? ReferencePoint.Beyond([.. fronts.SelectMany(front => front)]);
        target = Median(fronts.Select(front => Hypervolume.Of(front, reference)));
    }

    public string Problem { get; }

    public static T Median<T>(IEnumerable<T> values) => values.Order().ElementAt(Seeds / 2);

    public static IEnumerable<Decision> Run(StudyDefinition study, int evaluations) =>
        new Search(study, AlgorithmCatalog.All).Run(MarineCatalogs.All.CreateProblem(study), evaluations);

    /// <summary>
    /// For each seed, the true evaluations until the front reaches the target; <see cref="int.MaxValue"/> if it has not
    /// by the limit.
    /// </summary>
    public int[] EvaluationsToTarget(string algorithm, int limit) => OverSeeds(algorithm, study =>
        Fronts(study, limit)
            .Where(front => Hypervolume.Of(front.Costs, reference) >= target)
            .Select(front => front.Evaluations)
            .FirstOrDefault(int.MaxValue));

    /// <summary>The median hypervolume, as a share of the target.</summary>
    public double ShareOfTarget(string algorithm, int evaluations)
    {
        var hypervolumes = OverSeeds(algorithm, study => Hypervolume.Of(LastFront(study, evaluations), reference));
        return Median(hypervolumes) / target;
    }

    /// <param name="algorithm">The settings of a study file's algorithm, on one line.</param>
    public T[] OverSeeds<T>(string algorithm, Func<StudyDefinition, T> measure)
    {
        reruns.Announce($"Running {Problem} with {{ {algorithm} }}, seeds 1 to {Seeds}.");
        var results = new T[Seeds];
        Parallel.For(0, Seeds, reruns.Parallelism, i => results[i] = measure(Define(algorithm, i + 1)));
        return results;
    }

    private StudyDefinition Define(string algorithm, int seed)
    {
        var file = new StudyFile($"problem: {{ type: {Problem} }}\nalgorithm: {{ {algorithm} }}", Problem);
        return file.Resolve(MarineCatalogs.All, seed).Definition;
    }

    private List<double[]> LastFront(StudyDefinition study, int evaluations) =>
        Fronts(study, evaluations).LastOrDefault().Costs ?? [];

    /// <summary>The front after each evaluation that changed it.</summary>
    private IEnumerable<(int Evaluations, List<double[]> Costs)> Fronts(StudyDefinition study, int evaluations)
    {
        var appraiser = new Appraiser(study.Shape);
        var front = new ParetoArchive();
        foreach (var evaluation in Run(study, evaluations).OfType<VariantEvaluated>())
        {
            reruns.Parallelism.CancellationToken.ThrowIfCancellationRequested();
            if (evaluation is not { Feasible: true, ReusedFrom: null })
                continue;
            if (front.Offer(evaluation.Variant, appraiser.CostsOf(evaluation.Objectives)))
                yield return (evaluation.Variant, [.. front.Members.Select(member => member.Costs)]);
        }
    }
}
