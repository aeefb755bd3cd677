using System.Text.RegularExpressions;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Marine.Studies.Tables;

/// <summary>What a column may hold, and the names that papers and programs give it.</summary>
/// <param name="column">Its heading in our own tables, such as <c>c_D</c>.</param>
/// <param name="names">A pattern of its names, in lower case and without spaces or underscores.</param>
/// <param name="references">A pattern of what it may be divided by, likewise.</param>
internal sealed class Quantity(string column, string names, string references = "")
{
    private readonly Regex heading = new(
        $@"^(?:{names})(?:/?(?<over>{references}))?\z", RegexOptions.CultureInvariant);

    public string Column => column;

    /// <summary>The own headings of the quantities that no cell of a header names.</summary>
    public static IReadOnlyList<string> Missing(IReadOnlyList<string> cells, params IReadOnlyList<Quantity> required)
    {
        var headings = cells.Where(cell => !NumberNotation.IsNumber(cell)).Select(Heading.Of).ToList();
        return [.. required.Where(quantity => !headings.Any(quantity.IsNamedBy)).Select(quantity => quantity.Column)];
    }

    public bool IsNamedBy(Heading candidate) => ReferenceIn(candidate) is not null;

    /// <summary>The columns that give it, with the one that has our own heading first.</summary>
    public List<QuantityColumn> In(Table table) => table.Headings
        .Select((candidate, position) => (Position: position, Over: ReferenceIn(candidate)))
        .Where(found => found.Over is not null)
        .Select(found => new QuantityColumn(table, found.Position, this, found.Over!))
        .OrderByDescending(found => found.HasOwnHeading)
        .ThenByDescending(found => table.Columns[found.Position] == column)
        .ToList();

    /// <returns>Empty if the heading names it with no reference, and null if it does not name it.</returns>
    private string? ReferenceIn(Heading candidate)
    {
        // Papers write "Chord (c/D)" and "Chord, c/D" as well as "c/D".
        string?[] forms = [candidate.Unit, candidate.Name.Split(',', ' ')[^1]];
        var ratios = forms.Where(form => form is [_, _, _, ..] && form.Contains('/'));
        var match = ratios.Append(candidate.Name).Select(form => heading.Match(Squeezed(form!))).FirstOrDefault(found => found.Success);
        return match?.Groups["over"].Value;
    }

    private static string Squeezed(string name) =>
        string.Concat(name.Where(mark => mark is not ('_' or '.') && !char.IsWhiteSpace(mark))).ToLowerInvariant();
}
