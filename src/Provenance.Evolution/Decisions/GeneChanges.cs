namespace Provenance.Evolution.Decisions;

internal static class GeneChanges
{
    /// <summary>The value that a variable had before these changes; null if they left it alone.</summary>
    public static double? Before(this IReadOnlyList<GeneChange> changes, string variable) =>
        changes.FirstOrDefault(change => change.Variable == variable)?.From;
}
