namespace Provenance.Studies.Papers;

internal static class PaperCatalog
{
    public static IReadOnlyList<Paper> All { get; } =
    [
        new SuenKouh(),
        new TasconMora(),
        new FullStern.Thomas(),
        new Algorithms.VestingAlgorithms(),
        new VestingPropeller(),
        new Foeth(),
    ];
}
