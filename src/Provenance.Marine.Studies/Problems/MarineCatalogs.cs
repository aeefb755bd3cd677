using Provenance.Evolution.Algorithms;
using Provenance.Evolution.Defining;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Settings;
using Provenance.Marine.Studies.Problems.BSeries;
using Provenance.Marine.Studies.Problems.CavitatingPropeller;
using Provenance.Marine.Studies.Problems.FullStern;
using Provenance.Marine.Studies.Problems.Submarine;
using Provenance.Marine.Studies.Problems.WakePropeller;
using Provenance.Problems;

namespace Provenance.Marine.Studies.Problems;

public static class MarineCatalogs
{
    /// <summary>
    /// All that the executable knows: the marine problems, the benchmarks and the built-in algorithms.
    /// </summary>
    public static Catalogs All { get; } = new(
        new Catalog<ProblemKind>("problem",
        [
            BSeriesProblem.Kind,
            SubmarineProblem.Kind,
            FullSternProblem.Kind,
            WakePropellerProblem.Kind,
            CavitatingPropellerProblem.Kind,
            .. BenchmarkCatalog.All.Kinds,
        ]),
        AlgorithmCatalog.All);
}
