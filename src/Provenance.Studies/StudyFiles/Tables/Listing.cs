namespace Provenance.Studies.StudyFiles.Tables;

/// <summary>Lists for messages, which stay short however large the table is.</summary>
internal static class Listing
{
    private const int MostListed = 12;

    public static string Of<T>(IEnumerable<T> items, string separator = ", ")
    {
        var all = items.ToList();
        var listed = string.Join(separator, all.Take(MostListed));
        return all.Count > MostListed ? $"{listed} and {all.Count - MostListed:N0} more" : listed;
    }

    public static string Lines(IReadOnlyList<int> lines) => $"{(lines.Count == 1 ? "line" : "lines")} {Of(lines)}";
}
