using Provenance.Marine.BSeries;
using Provenance.Marine.Studies.Papers.Reproducing;

namespace Provenance.Marine.Studies.Papers;

internal sealed class SuenKouh : Paper
{
    private const double GivenKilowatts = 440;
    private const double GivenKilonewtons = 1393.02;
    private const string Ga = "GA";

    private static readonly PrintedPropeller[] Printed =
    [
        new(1, Ga, 1.4, 0.644, 1.01, 720, 0.158, 0.040, 0.751),
        new(1, "iteration", 1.4, 0.75, 1.01, 720, 0.153, 0.0387, 0.747),
        new(2, Ga, 1.371, 0.663, 1.01, 742.19, 0.160, 0.039, 0.745),
        new(3, Ga, 0.906, 0.589, 7.355, 106, 0.150, 0.024, 0.655),
        new(3, "iteration", 0.9, 0.55, 7.36, 106, 0.148, 0.0239, 0.656),
        new(4, Ga, 0.994, 0.498, 7, 106.45, 0.18, 0.031, 0.652),
        new(4, "iteration", 1, 0.55, 7, 106, 0.181, 0.031, 0.651),
    ];

    public override string Name => "suen-kouh";

    public override string Citation => "Suen and Kouh (1999), Genetic algorithms for optimal series propeller design";

    public override IReadOnlyList<string> Assumptions =>
    [
        "Assumed: 1025 kg/m³, and no Reynolds correction.",
        "Assumed: the shaft is 1 m deep with k = 0 in cases 1 and 2, and 7 m deep with k = 0.2 in cases 3 and 4. "
            + "The paper prints neither.",
        "Assumed: 10 bits a variable and an elite of one. "
            + "The five bits of Table 3 cannot express the printed diameters.",
        "Changed: our four studies hold the power or thrust exactly. The paper penalises a miss, "
            + "with weights that it does not print.",
        "Nothing is calibrated.",
    ];

    public override IEnumerable<PaperTable> Reproduce(Reruns reruns) =>
    [
        new(
            "The best design of each case, with the paper's population, probabilities and 50 generations",
            "The most efficient B-series propeller that the paper's genetic algorithm found, beside the one that ours "
                + "finds. Cases 1 and 2 are given the power, and cases 3 and 4 the thrust. "
                + "Cases 1 and 3 seek the diameter, and cases 2 and 4 the rpm.",
            [.. Printed.Where(printed => printed.Method == Ga).SelectMany(printed => Optimum(printed, reruns))]),
        new(
            "The load of the printed designs, against the load that was given",
            "The printed figure is the power or thrust that the case was given. Ours is what the paper's own design "
                + "absorbs or gives, by the series' polynomials. GA is its genetic algorithm, "
                + "and iteration its conventional method. The last two rows compare those two designs of case 1.",
            [.. Printed.Select(Load), .. ThrustGain()]),
        new(
            "The printed designs in open water",
            "The paper's KT, KQ and efficiency for its own designs, beside those of our polynomials. "
                + "No search is involved.",
            [.. Printed.SelectMany(OpenWater)]),
    ];

    private static IEnumerable<PaperRow> Optimum(PrintedPropeller printed, Reruns reruns)
    {
        var best = reruns.Run($"suen-kouh-{printed.Case}").Front[0];
        var label = $"Case {printed.Case}";
        var outputs = best.Evaluation.Outputs!;
        yield return PaperRow.Figure($"{label}: efficiency", printed.Efficiency, outputs["efficiency"]);
        yield return PaperRow.Figure($"{label}: P/D", printed.PitchRatio, best.Variables["pitchRatio"]);
        yield return PaperRow.Figure($"{label}: AE/A0", printed.AreaRatio, best.Variables["areaRatio"], 3);
        yield return printed.Case is 1 or 3
            ? PaperRow.Figure($"{label}: diameter (m)", printed.Diameter, outputs["diameter"])
            : PaperRow.Figure($"{label}: rpm", printed.Rpm, outputs["rpm"]);
    }

    private static PaperRow Load(PrintedPropeller printed) => printed.Case <= 2
        ? PaperRow.Figure($"{printed.Label}: power absorbed (kW)", GivenKilowatts, printed.Point.DeliveredPower / 1000)
        : PaperRow.Figure($"{printed.Label}: thrust (kN)", GivenKilonewtons, printed.Point.Thrust / 1000);

    private static PaperRow[] ThrustGain()
    {
        var ga = Printed[0].Point;
        var iteration = Printed[1].Point;
        return
        [
            PaperRow.Figure(
                "Case 1: more thrust than by iteration (%)", 3.5, 100 * (ga.Thrust / iteration.Thrust - 1), 2),
            PaperRow.Unprinted(
                "Case 1: more power for that thrust (%)",
                $"{100 * (ga.DeliveredPower / iteration.DeliveredPower - 1):F1}"),
        ];
    }

    private static PaperRow[] OpenWater(PrintedPropeller printed) =>
    [
        PaperRow.Figure($"{printed.Label}: KT", printed.ThrustCoefficient, printed.Point.OpenWater.ThrustCoefficient),
        PaperRow.Figure(
            $"{printed.Label}: KQ", printed.TorqueCoefficient, printed.Point.OpenWater.TorqueCoefficient, 3),
        PaperRow.Figure($"{printed.Label}: efficiency", printed.Efficiency, printed.Point.OpenWater.Efficiency),
    ];

    private sealed record PrintedPropeller(
        int Case, string Method, double PitchRatio, double AreaRatio, double Diameter, double Rpm,
        double ThrustCoefficient, double TorqueCoefficient, double Efficiency)
    {
        public string Label => $"Case {Case}, {Method}";

        public BSeriesOperation Point =>
            new(new BSeriesPropeller(Blades, PitchRatio, AreaRatio), Water, Diameter, Rpm / 60);

        private int Blades => Case <= 2 ? 5 : 4;

        private Water Water => new(AdvanceSpeed: Case <= 2 ? 14.42 : 8.65, 1025, null);
    }
}
