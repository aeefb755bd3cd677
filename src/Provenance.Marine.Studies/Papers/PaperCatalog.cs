using Provenance.Marine.Studies.Papers.Algorithms;
using Provenance.Marine.Studies.Papers.FullStern;
using Provenance.Marine.Studies.Papers.Reproducing;

namespace Provenance.Marine.Studies.Papers;

internal static class PaperCatalog
{
    public static IReadOnlyList<Paper> All { get; } =
    [
        new SuenKouh(),
        new TasconMora(),
        new Thomas(),
        new VestingAlgorithms(),
        new VestingPropeller(),
        new Foeth(),
    ];
}
