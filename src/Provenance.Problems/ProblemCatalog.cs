using Provenance.Evolution.Problems;
using Provenance.Evolution.Settings;

namespace Provenance.Problems;

public static class ProblemCatalog
{
    public static Catalog<ProblemKind> All { get; } = new("problem",
    [
        BSeries.BSeriesProblem.Kind,
        Submarine.SubmarineProblem.Kind,
        FullStern.FullSternProblem.Kind,
        WakePropeller.WakePropellerProblem.Kind,
        CavitatingPropeller.CavitatingPropellerProblem.Kind,
        .. Benchmarks.Zdt.Kinds,
        Benchmarks.Dtlz2.Kind,
        Benchmarks.FourSpecies.Kind,
        Benchmarks.Ishigami.Kind,
        .. Benchmarks.ConstrainedBenchmarks.Kinds,
    ]);
}
