using Provenance.Studies.Model;

namespace Provenance.Studies.StudyFiles.Tables;

/// <summary>What a reader wants of a table, by which its header is told from the titles above it.</summary>
/// <param name="Missing">The columns that a header of these cells lacks.</param>
/// <param name="Advice">The sentence that follows a wrong header's fault.</param>
internal sealed record TableLayout(Func<IReadOnlyList<string>, IReadOnlyList<string>> Missing, string Advice)
{
    public int MostRows { get; init; } = Limits.TableRows;

    /// <summary>Whether a heading is that of labels, which say nothing about how the table writes numbers.</summary>
    public Func<string, bool> IsText { get; init; } = _ => false;

    /// <summary>With no name, the header is the first row that is as wide as most.</summary>
    public static TableLayout Naming(IReadOnlyList<string> required) => new(
        cells =>
        {
            var names = cells.Concat(cells.Select(cell => Heading.Of(cell).Name))
                .ToHashSet(StringComparer.OrdinalIgnoreCase);
            return [.. required.Where(column => !names.Contains(column.Trim()))];
        },
        $"It must name {Listing.Of(required)}.");
}
