using Provenance.Evolution.Algorithms.Assisted;
using Provenance.Evolution.Audit;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Surrogates;
using Provenance.Marine.Studies.Papers.Reproducing;

namespace Provenance.Marine.Studies.Papers.Algorithms;

internal sealed class VestingAlgorithms : Paper
{
    private const int Limit = 6000;
    private const int SurrogateLimit = 1000;
    private const double FailingError = 0.25;

    private const string SmallNsga2 = "type: nsga2, population: 20";
    private const string Adaptive = "type: as-nsga2";
    private const string Neighbourhood = "type: sana-nsga2";
    private const string Swarm = "type: pso";
    private const string SingleObjectiveSwarm = "type: pso, nomination: single-objective";
    private const string AggregateSwarm = "type: pso, nomination: aggregate";

    private static readonly string[] Problems = ["zdt1", "osy", "submarine-hull"];

    private static readonly (string Label, string Algorithm, int Limit)[] Entrants =
    [
        ("nsga2", "type: nsga2", Limit),
        ("nsga2, population 20", SmallNsga2, Limit),
        ("pareto-ga", "type: pareto-ga", Limit),
        ("pso", Swarm, Limit),
        ("pso, single-objective", SingleObjectiveSwarm, Limit),
        ("pso, aggregate", AggregateSwarm, Limit),
        ("sana-nsga2", Neighbourhood, SurrogateLimit),
        ("as-nsga2", Adaptive, SurrogateLimit),
    ];

    public override string Name => "vesting-algorithms";

    public override string Citation =>
        "Vesting (2015), Marine propeller optimisation: strategy and algorithm development; the algorithms";

    public override IReadOnlyList<string> Assumptions =>
    [
        "Changed: his commercial propellers are not published, so ZDT1, OSY and submarine-hull stand in. "
            + "We count true evaluations where he measured lead time.",
        "Assumed: every setting of the swarms and of the surrogate algorithms, "
            + "which the thesis describes in words only. "
            + "All are our defaults, unless a row says otherwise.",
        $"Assumed: the target is the median over seeds 1 to {Race.Seeds} of the hypervolume of NSGA-II's front, "
            + "with population 100. "
            + "The reference point is the problem's customary one; for submarine-hull, "
            + "a tenth of the range beyond those fronts.",
        $"Assumed: Schwefel's function from 0 to 500 in two variables, with {Schwefel.Samples} samples. "
            + "A model fails if its error is above a quarter of the function's standard deviation.",
        "Nothing is calibrated.",
    ];

    public override IEnumerable<PaperTable> Reproduce(Reruns reruns)
    {
        var races = Array.ConvertAll(Problems, problem => new Race(problem, reruns));
        var needed = new Dictionary<(string Problem, string Algorithm), int[]>();
        foreach (var race in races)
        {
            foreach (var (_, algorithm, limit) in Entrants)
                needed[(race.Problem, algorithm)] = race.EvaluationsToTarget(algorithm, limit);
        }
        int Median(string problem, string algorithm) => Race.Median(needed[(problem, algorithm)]);

        yield return new(
            $"True evaluations to reach NSGA-II's hypervolume at {Race.Budget:N0}: "
                + $"median (least to most) of {Race.Seeds} seeds",
            "Each row names a problem and an algorithm, and gives the runs of the solver that it needs for a front "
                + $"as good as NSGA-II's after {Race.Budget:N0}. Fewer is better. Vesting finds that AS NSGA-II "
                + $"(as-nsga2) cuts NSGA-II's time to a fifth; we agree if it needs at most {Race.Budget / 5}.",
            [
                .. from problem in Problems
                   from entrant in Entrants
                   select Needed(
                       $"{problem}: {entrant.Label}",
                       entrant.Algorithm,
                       entrant.Limit,
                       needed[(problem, entrant.Algorithm)]),
            ]);

        var wins = Problems.Count(problem =>
            Median(problem, Swarm) < Math.Min(Median(problem, SingleObjectiveSwarm), Median(problem, AggregateSwarm)));
        yield return new(
            "His other findings on the algorithms",
            "Vesting finds the tournament swarm the best of his three particle swarms; we count the problems on which "
                + "it reaches the target above soonest. He finds that SANA NSGA-II and the swarm (pso) give more "
                + "feasible designs early on; we count those among the first 200, against NSGA-II's. He finds that a "
                + "surrogate misleads unless it is updated; we count its offers that prove infeasible, "
                + "and give the hypervolume with updates against that without.",
            [
                PaperRow.Finding(
                    "The tournament swarm against the other two",
                    "better",
                    $"sooner on {wins} of {Problems.Length}",
                    wins == Problems.Length),
                .. races[1..].SelectMany(MeetingConstraints),
                .. SurrogateAlone(races[^1]),
            ]);

        yield return new(
            $"Surrogates of Schwefel's function: error over its standard deviation, median of {Race.Seeds} seeds",
            "Each kind of surrogate is fitted to a wavy test surface. Vesting gives a verdict on each of his three, "
                + $"and we give the error: 0 is perfect, 1 is no better than a constant, and above {FailingError} is "
                + "a failure. Kriging counts as best only if its error, before rounding, "
                + "is below that of both networks.",
            [.. OnSchwefel(reruns)]);
    }

    private static PaperRow Needed(string quantity, string algorithm, int limit, int[] counts)
    {
        var median = Race.Median(counts);
        var ours = $"{Count(median, limit)} ({Count(counts.Min(), limit)} to {Count(counts.Max(), limit)})";
        return algorithm == Adaptive
            ? PaperRow.Finding(quantity, "a fifth", ours, median <= Race.Budget / 5)
            : PaperRow.Unprinted(quantity, ours);
    }

    private static string Count(int evaluations, int limit) =>
        evaluations > limit ? $"over {limit:N0}" : $"{evaluations:N0}";

    /// <summary>He compares the algorithms after ten generations, so all get the same population here.</summary>
    private static IEnumerable<PaperRow> MeetingConstraints(Race race)
    {
        int Feasible(string algorithm) =>
            Race.Median(
                race.OverSeeds(algorithm, study =>
                    Race.Run(study, 200).Count(decision => decision is VariantEvaluated { Feasible: true })));
        var plain = Feasible(SmallNsga2);
        foreach (var (label, algorithm) in new[] { ("sana-nsga2", Neighbourhood), ("pso", $"{Swarm}, population: 20") })
        {
            var feasible = Feasible(algorithm);
            yield return PaperRow.Finding(
                $"{race.Problem}: feasible in 10 generations of 20, {label}",
                "more than NSGA-II",
                $"{feasible} against {plain}",
                feasible > plain);
        }
    }

    /// <summary>One fit and one long search on it, against the same evaluations spent in small steps.</summary>
    private static IEnumerable<PaperRow> SurrogateAlone(Race race)
    {
        const string Once = $"{Adaptive}, population: 40, surrogateGenerations: 100";
        var misled = Race.Median(race.OverSeeds(Once, study =>
        {
            var decisions = Race.Run(study, 80).ToList();
            var promised = decisions.OfType<VariantProposed>()
                .Where(proposed => proposed.Promise.PredictedViolation is null)
                .Select(proposed => proposed.Variant)
                .ToHashSet();
            return decisions.OfType<VariantEvaluated>()
                .Count(evaluation => !evaluation.Feasible && promised.Contains(evaluation.Variant));
        }));
        yield return PaperRow.Finding(
            $"{race.Problem}: of 40 optima of one fit to 40 samples, wrongly predicted feasible",
            "it misleads",
            $"{misled}",
            misled > 0);

        var once = race.ShareOfTarget(Once, 80);
        var updated = race.ShareOfTarget($"{Adaptive}, population: 10", 80);
        yield return PaperRow.Finding(
            $"{race.Problem}: share of the target after 80 evaluations, refitted every 10 against once",
            "updating is better", $"{updated:F3} against {once:F3}", updated > once);
    }

    private static IEnumerable<PaperRow> OnSchwefel(Reruns reruns)
    {
        reruns.Announce("Fitting surrogates to Schwefel's function.");
        var errors = Enum.GetValues<SurrogateModel>().ToDictionary(model => model, model =>
        {
            var bySeed = new double[Race.Seeds];
            Parallel.For(0, Race.Seeds, reruns.Parallelism, i => bySeed[i] = Schwefel.ErrorOf(model, i + 1));
            return Race.Median(bySeed);
        });
        var kriging = errors[SurrogateModel.Kriging];
        var network = errors[SurrogateModel.FeedForward];
        var cascade = errors[SurrogateModel.CascadeCorrelation];
        yield return PaperRow.Finding(
            "Kriging", "best", Words.Figure(kriging, 2), kriging < Math.Min(network, cascade));
        yield return PaperRow.Finding(
            "Feed-forward network", "satisfactory", Words.Figure(network, 2), network <= FailingError);
        yield return PaperRow.Finding("Cascade correlation", "fails", Words.Figure(cascade, 2), cascade > FailingError);
        yield return PaperRow.Unprinted("Quadratic surface", Words.Figure(errors[SurrogateModel.Quadratic], 2));
        yield return PaperRow.Unprinted("Combined", Words.Figure(errors[SurrogateModel.Combined], 2));
    }
}
