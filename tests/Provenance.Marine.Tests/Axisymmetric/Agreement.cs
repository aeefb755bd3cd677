namespace Provenance.Marine.Tests.Axisymmetric;

/// <summary>Checks a figure and prints it, so that the tables of docs/validation/hulls-and-ducts.md can be made again.</summary>
internal static class Agreement
{
    public static void Within(double share, double expected, double actual, string what)
    {
        var line = $"{what}: {actual:G5} against {expected:G5} ({100 * (actual / expected - 1):F2} %)";
        Print(line);
        Assert.True(Math.Abs(actual / expected - 1) <= share, line);
    }

    public static void Below(double limit, double actual, string what)
    {
        var line = $"{what}: {actual:G3}, limit {limit}";
        Print(line);
        Assert.True(actual < limit, line);
    }

    public static void Print(string line) => TestContext.Current.TestOutputHelper?.WriteLine(line);
}
