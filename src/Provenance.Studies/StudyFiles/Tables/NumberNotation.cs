using System.Text.RegularExpressions;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;

namespace Provenance.Studies.StudyFiles.Tables;

/// <summary>Whether a table writes 1,234.5 or 1.234,5. All its cells together decide, since one alone may be either.</summary>
internal sealed partial class NumberNotation(bool decimalComma)
{
    /// <exception cref="BadInputException">The cells contradict each other, or none of them settles it.</exception>
    public static NumberNotation Of(IEnumerable<(int Line, string Text)> cells, string separator, string name)
    {
        (int Line, string Text)? point = null, comma = null, doubtful = null;
        foreach (var cell in cells)
        {
            switch (WithPoint().IsMatch(cell.Text), WithComma().IsMatch(cell.Text))
            {
                case (true, false):
                    point ??= cell;
                    break;
                case (false, true):
                    comma ??= cell;
                    break;
                case (true, true) when cell.Text.Contains(','):
                    doubtful ??= cell;
                    break;
            }
        }

        if (point is { } withPoint && comma is { } withComma)
        {
            throw new BadInputException($"{name}:{Math.Max(withPoint.Line, withComma.Line)}: "
                + $"{Suggestion.Quote(withComma.Text)} on line {withComma.Line} has a decimal comma, "
                + $"and {Suggestion.Quote(withPoint.Text)} on line {withPoint.Line} a decimal point. Use one of them throughout.");
        }
        // Semicolons are what spreadsheets write where the comma is the decimal mark.
        if ((point, comma, doubtful) is (null, null, { } either) && separator != ";")
        {
            throw new BadInputException($"{name}:{either.Line}: The comma in {Suggestion.Quote(either.Text)} may mark decimals or thousands. "
                + "Write a decimal point and no thousands separator.");
        }
        return new NumberNotation(comma is not null || (point is null && doubtful is not null));
    }

    /// <summary>A number with a decimal point and no grouping; any other text as it is.</summary>
    public string ToPlain(string cell) =>
        (decimalComma ? WithComma() : WithPoint()).IsMatch(cell) ? string.Concat(cell.Where(mark => !IsGrouping(mark))).Replace(',', '.') : cell;

    private bool IsGrouping(char mark) => mark == (decimalComma ? '.' : ',') || mark is '\'' or '’' || char.IsWhiteSpace(mark);

    [GeneratedRegex(@"^[+\-−]?(([1-9][0-9]{0,2}([,'’\s][0-9]{3})+|[0-9]+)(\.[0-9]*)?|\.[0-9]+)([eEdD][+\-−]?[0-9]+)?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^[+\-−]?(([1-9][0-9]{0,2}([.'’\s][0-9]{3})+|[0-9]+)(,[0-9]*)?|,[0-9]+)([eEdD][+\-−]?[0-9]+)?$")]
    private static partial Regex WithComma();
}
