using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Marine.Studies.Tables;

/// <summary>Picks a table's columns, and tells the user how each was taken and which were not.</summary>
internal sealed class ColumnAccount(Table table)
{
    private readonly HashSet<int> used = [];
    private readonly List<string> taken = [];
    private readonly List<(Quantity Quantity, string[] Hints)> absent = [];

    /// <summary>The first column of the quantity that is usable.</summary>
    /// <param name="advice">How to give the quantity, if no column is.</param>
    /// <exception cref="BadInputException">There is none.</exception>
    public QuantityColumn Take(Quantity quantity, Func<QuantityColumn, bool> isUsable, string advice)
    {
        var found = quantity.In(table);
        if (found is [])
            throw table.RefuseHeader($"The header has no column \"{quantity.Column}\". {advice}");
        var column = found.Where(isUsable).OrderBy(usable => usable.IsBare && !usable.HasOwnHeading).FirstOrDefault()
            ?? throw table.RefuseHeader($"The column {found[0].Label} cannot be taken as {quantity.Column}. {advice}");

        used.Add(column.Position);
        if (column.HasPerCent)
            taken.Add($"{column.Label} as {quantity.Column}, from per cent");
        else if (!column.HasOwnHeading || column.Unit is not (null or Units.Degrees))
            taken.Add($"{column.Label} as {quantity.Column}");
        return column;
    }

    /// <summary>The quantity is left out, and counts as zero.</summary>
    /// <param name="hints">A heading that holds one of these may have been meant for it.</param>
    public void Omit(Quantity quantity, params string[] hints) => absent.Add((quantity, hints));

    /// <exception cref="BadInputException">A column that was not taken looks like one that is left out.</exception>
    public void Close()
    {
        var unused = table.Columns.Where((heading, position) => heading.Length > 0 && !used.Contains(position)).ToList();
        foreach (var (quantity, hints) in absent)
        {
            var meant = unused.Find(heading => Suggestion.Closest(heading, [quantity.Column]) is not null
                || hints.Any(hint => heading.Contains(hint, StringComparison.OrdinalIgnoreCase)));
            if (meant is not null)
            {
                throw table.RefuseHeader($"The column {Suggestion.Quote(meant)} is not known. "
                    + $"If it is {quantity.Column}, name it so; if not, add that column.");
            }
        }

        if (taken.Count > 0)
            table.Note($"Took {string.Join("; ", taken)}.");
        var passedOver = unused.Count > 0 ? $"Columns passed over: {Listing.Of(unused.Select(Suggestion.Quote))}." : null;
        var zeros = $"With no column, taken as 0: {Listing.Of(absent.Select(entry => entry.Quantity.Column))}.";
        if (absent.Count > 0 && passedOver is not null)
            table.Warn($"{zeros} {passedOver}");
        else if ((absent.Count > 0 ? zeros : passedOver) is { } note)
            table.Note(note);
    }
}
