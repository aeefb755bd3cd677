using MathNet.Numerics.Statistics;
using Provenance.Evolution.Audit;
using Provenance.Evolution.Searching;
using Provenance.Marine.Studies.Papers.Reproducing;
using Provenance.Marine.Studies.Problems.WakePropeller;

namespace Provenance.Marine.Studies.Papers;

internal sealed class Foeth : Paper
{
    private const int Population = 128;
    private const string Efficiency = "efficiency";
    private const string Variation = "thrustVariation";

    /// <summary>Among 128 designs, a correlation beyond this arises by chance once in a hundred times.</summary>
    private const double Significant = 0.23;

    private static readonly WakePropellerSettings Defaults = new();

    /// <summary>The last two columns of Table 2. A greater weight means a fuller tip, so a smaller reduction.</summary>
    private static readonly (string Label, string Variable, int Sign, double Efficiency, double Variation)[] Table2 =
    [
        ("chord reduction at the hub", "hubChordReduction", 1, -0.11, -0.09),
        ("radius of the greatest chord", "maxChordRadius", 1, -0.16, 0.37),
        ("chord reduction at the tip", "tipChordWeight", -1, -0.17, 0.02),
        ("pitch reduction at the hub", "hubPitchReduction", 1, 0.14, 0.05),
        ("radius of the greatest pitch", "maxPitchRadius", 1, 0.10, -0.18),
        ("pitch reduction at the tip", "tipPitchReduction", 1, -0.01, -0.36),
        ("f/c at the hub", "hubCamber", 1, -0.28, -0.16),
        ("f/c at the tip", "tipCamber", 1, 0.20, 0.57),
        ("rake", "rakeDeg", 1, 0.01, 0.79),
    ];

    public override string Name => "foeth";

    public override string Citation =>
        "Foeth (2015), Systematic propeller optimization using an unsteady boundary-element method";

    public override IReadOnlyList<string> Assumptions =>
    [
        $"Assumed: {Defaults.ShipSpeed} m/s, {Defaults.Rpm} rpm and {Defaults.Thrust / 1000} kN, "
            + "as for a small tanker whose diameter is limited by its draught.",
        $"Assumed: an idealised wake of fraction {Defaults.Wake.MeanWake}, "
            + $"with a peak {Defaults.Wake.PeakDepth} deep and {Defaults.Wake.PeakWidthDeg}° wide. "
            + $"The paper gives only its greatest tangential velocity, {Defaults.Wake.Upflow}.",
        $"Assumed: a hub of {Defaults.HubRatio} D, and the B-series' thickness.",
        "Assumed: the curves' inner control points, which the paper takes from a database. "
            + "They are fixed so that each segment is near a parabola.",
        "Assumed: the weight that shapes the tip's chord runs from 0.15 to 0.5, "
            + "and stands for Table 2's chord reduction at the tip.",
        "Assumed: the thrust's first harmonic is the shaft's, at blade rate; "
            + "the second run fixes the mean skew at its upper limit too.",
    ];

    public override IEnumerable<PaperTable> Reproduce(Reruns reruns)
    {
        var first = reruns.Run("wake-propeller");
        var second = reruns.Run("wake-propeller-fixed");
        return
        [
            new(
                "The first run",
                "Foeth seeks the most efficiency and the least thrust variation, ΔKT, which is the amplitude of KT at "
                    + "blade rate. His wake, speed and thrust are not printed, so we compare his trends, and the "
                    + "limits to which his search goes. The gain sets the best on our front against the best of the "
                    + "random first generation.",
                [.. FirstRun(first), .. Solving([.. first.Variants, .. second.Variants])]),
            new(
                "The second run, with diameter, area and skew fixed",
                "The first two rows say which generations the designs on the front come from. The next give the "
                    + "camber ratio f/c that the search settles at, and the blade of the design with the steadiest "
                    + "thrust. The last two are the ends of our front, for which the paper has no figures.",
                SecondRun(second)),
            new(
                "Table 2: correlations in the second run's last generation",
                "Each row is the correlation of a variable with efficiency or with thrust variation. Chance gives "
                    + $"one beyond ±{Significant} once in a hundred times, so only those of his that are beyond it "
                    + "are judged. We agree if ours is beyond it too, with the same sign.",
                [.. Correlations(Solved(second.Variants.TakeLast(Population)))]),
        ];
    }

    private static PaperRow[] FirstRun(Rerun run)
    {
        var random = Solved(run.Variants.Take(Population));
        var byDiameter = Correlate(random, "diameter", Efficiency);
        var bySkew = Correlate(random, "skewDeg", Variation);
        var diameter = Median(run.Front, "diameter");
        var skew = Median(run.Front, "skewDeg");
        var area = Median(run.Front, "areaRatio");
        var gain = Value(run.Front[0], Efficiency) / random.Max(variant => Value(variant, Efficiency)) - 1;
        var cut = Value(run.Front[^1], Variation) / random.Min(variant => Value(variant, Variation)) - 1;
        return
        [
            PaperRow.Finding(
                "Efficiency against diameter, in the random generation",
                "rises",
                $"correlation {byDiameter:F2}",
                byDiameter > Significant),
            PaperRow.Finding(
                "Thrust variation against skew, likewise", "falls", $"correlation {bySkew:F2}", bySkew < -Significant),
            PaperRow.Figure("Diameter (m), median on the front", 4.076, diameter),
            PaperRow.Figure("Skew (°), median on the front", 25, skew, 3),
            PaperRow.Figure("Area ratio, median on the front", 0.5, area, 3),
            PaperRow.Figure("Area ratio of the most efficient", 0.5, Value(run.Front[0], "areaRatio"), 3),
            PaperRow.Finding(
                "Gain on the random generation: efficiency, variation",
                "little, much",
                $"{PaperRow.Percent(gain)}, {PaperRow.Percent(cut)}",
                -cut > 2 * gain),
            .. Ends(run),
        ];
    }

    private static PaperRow[] Solving(List<Candidate> variants)
    {
        var solved = Solved(variants);
        var quick = (double)solved.Count(variant => variant.Evaluation.Outputs!["pitchCorrections"] <= 3)
            / solved.Count;
        return
        [
            PaperRow.Finding(
                "Both runs: thrust within 0.1 % in up to three steps",
                "typically",
                $"{100 * quick:F1} % of designs",
                quick > 0.5),
            PaperRow.Unprinted(
                "Both runs: designs that failed", $"{variants.Count - solved.Count} of {variants.Count}"),
        ];
    }

    private static PaperRow[] SecondRun(Rerun run)
    {
        var fromRandom = run.Front.Count(variant => variant.Number <= Population);
        var fromLastFive = run.Front.Count(variant => variant.Number > run.Variants.Count - 5 * Population);
        var last = Solved(run.Variants.TakeLast(Population));
        var hubCamber = Median(last, "hubCamber");
        var chordRadius = Value(run.Front[^1], "maxChordRadius");
        var tipReduction = Value(run.Front[^1], "tipPitchReduction");
        return
        [
            PaperRow.Finding(
                "On the front: from the random generation",
                "none",
                $"{fromRandom} of {run.Front.Count}",
                fromRandom == 0),
            PaperRow.Finding(
                "On the front: from the last five generations",
                "all",
                $"{fromLastFive} of {run.Front.Count}",
                fromLastFive == run.Front.Count),
            PaperRow.Figure("f/c at the tip, median of the last generation", 0.015, Median(last, "tipCamber"), 2),
            PaperRow.Finding("f/c at the hub, likewise", "0.04 or 0.06", Words.Figure(hubCamber, 2), hubCamber > 0.035),
            PaperRow.Finding(
                "Radius of the greatest chord, for least variation", "low", $"{chordRadius:F2} R", chordRadius < 0.55),
            PaperRow.Finding(
                "Pitch reduction at the tip, for least variation", "needed", $"{tipReduction:F2}", tipReduction > 0.2),
            .. Ends(run),
        ];
    }

    private static PaperRow[] Ends(Rerun run) => [End("most efficient", run.Front[0]), End("steadiest", run.Front[^1])];

    private static PaperRow End(string name, Candidate variant) =>
        PaperRow.Unprinted(
            $"The {name}: efficiency, ΔKT", $"{Value(variant, Efficiency):F3}, {Value(variant, Variation):F4}");

    private static IEnumerable<PaperRow> Correlations(List<Candidate> last) =>
    [
        .. Table2.Select(row => Correlation(
            $"Efficiency and {row.Label}", row.Efficiency, row.Sign * Correlate(last, row.Variable, Efficiency))),
        .. Table2.Select(row => Correlation(
            $"Variation and {row.Label}", row.Variation, row.Sign * Correlate(last, row.Variable, Variation))),
        Correlation("Variation and efficiency", 0.02, Correlate(last, Efficiency, Variation)),
    ];

    /// <summary>Only the sign of a printed correlation that is beyond chance can be tested.</summary>
    private static PaperRow Correlation(string quantity, double printed, double ours)
    {
        var row = Math.Abs(printed) > Significant
            ? PaperRow.Finding(quantity, $"{printed:F2}", $"{ours:F2}", Math.Sign(printed) * ours > Significant)
            : new PaperRow(quantity, $"{printed:F2}", $"{ours:F2}", "-");
        return row with { PrintedValue = printed, OurValue = ours };
    }

    private static List<Candidate> Solved(IEnumerable<Candidate> variants) =>
        [.. variants.Where(variant => variant.Evaluation.Failure is null)];

    private static double Value(Candidate variant, string name) =>
        variant.Variables.Find(name) ?? variant.Evaluation.Objectives[name];

    private static double Median(IEnumerable<Candidate> variants, string name) =>
        variants.Select(variant => Value(variant, name)).Median();

    private static double Correlate(List<Candidate> variants, string one, string other) =>
        MathNet.Numerics.Statistics.Correlation.Pearson(
            variants.Select(variant => Value(variant, one)), variants.Select(variant => Value(variant, other)));
}
