using System.Text.RegularExpressions;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;

namespace Provenance.Studies.StudyFiles.Tables;

/// <summary>
/// Whether a table writes 1,234.5 or 1.234,5. All its cells together decide, since one alone may be either.
/// </summary>
internal sealed partial class NumberNotation(bool decimalComma)
{
    /// <summary>What was assumed, where no cell settled it and the other reading is likely enough.</summary>
    public string? Doubt { get; private init; }

    /// <param name="separator">Empty for a workbook, whose numbers come with decimal points.</param>
    /// <exception cref="BadInputException">The cells contradict each other, or none of them settles it.</exception>
    public static NumberNotation Of(IEnumerable<(int Line, string Text)> cells, string separator, string name)
    {
        (int Line, string Text)? point = null, comma = null, doubtfulPoint = null, doubtfulComma = null;
        foreach (var cell in cells.Where(cell => cell.Text.AsSpan().ContainsAny('.', ',')))
        {
            switch (WithPoint().IsMatch(cell.Text), WithComma().IsMatch(cell.Text))
            {
                case (true, true) when cell.Text.Contains(','):
                    doubtfulComma ??= cell;
                    break;
                case (true, true) when separator.Length > 0:
                    doubtfulPoint ??= cell;
                    break;
                case (true, _):
                    point ??= cell;
                    break;
                case (false, true):
                    comma ??= cell;
                    break;
            }
        }

        if (point is { } withPoint && comma is { } withComma)
        {
            throw new BadInputException($"{name}:{Math.Max(withPoint.Line, withComma.Line)}: "
                + $"{Suggestion.Quote(withComma.Text)} on line {withComma.Line} has a decimal comma, "
                + $"and {Suggestion.Quote(withPoint.Text)} on line {withPoint.Line} a decimal point. Use one of them throughout.");
        }
        if (comma is not null)
            return new NumberNotation(true) { Doubt = Taken(doubtfulPoint, "thousands, since other cells have decimal commas") };
        if (point is not null && (separator.Length > 0 || doubtfulComma is null))
            return new NumberNotation(false) { Doubt = Taken(doubtfulComma, "thousands, since other cells have decimal points") };

        // Semicolons are what spreadsheets write where the comma is the decimal mark.
        return (separator, doubtfulComma, doubtfulPoint) switch
        {
            (";", not null, _) => new NumberNotation(true) { Doubt = Taken(doubtfulComma, "decimals") },
            (_, { } either, _) => throw Ambiguous(name, either, "comma", "Write a decimal point and no thousands separator."),
            (";", _, { } either) => throw Ambiguous(name, either, "point", "Write no thousands separator, or a fourth decimal."),
            ("\t", _, _) => new NumberNotation(false) { Doubt = Taken(doubtfulPoint, "decimals") },
            _ => new NumberNotation(false),
        };
    }

    /// <summary>In either notation.</summary>
    public static bool IsNumber(string cell) => WithPoint().IsMatch(cell) || WithComma().IsMatch(cell);

    /// <summary>A number with a decimal point and no grouping, and its per cent sign if any; other text as it is.</summary>
    public string ToPlain(string cell)
    {
        var isPlain = !decimalComma && !cell.AsSpan().ContainsAnyExceptInRange('-', '9');
        if (isPlain || !(decimalComma ? WithComma() : WithPoint()).IsMatch(cell))
            return cell;
        return string.Concat(cell.Where(mark => !IsGrouping(mark))).Replace(',', '.');
    }

    private static string? Taken((int Line, string Text)? doubtful, string meaning) => doubtful is { } cell
        ? $"The mark in {Suggestion.Quote(cell.Text)} on line {cell.Line}, and in its like, is taken to mean {meaning}."
        : null;

    private static BadInputException Ambiguous(string name, (int Line, string Text) cell, string mark, string advice) =>
        new($"{name}:{cell.Line}: The {mark} in {Suggestion.Quote(cell.Text)} may mark decimals or thousands. {advice}");

    private bool IsGrouping(char mark) => mark == (decimalComma ? '.' : ',') || mark is '\'' or '’' || char.IsWhiteSpace(mark);

    [GeneratedRegex(@"^[+\-−]?(([1-9][0-9]{0,2}([,'’\s][0-9]{3})+|[0-9]+)(\.[0-9]*)?|\.[0-9]+)([eEdD][+\-−]?[0-9]+)?(\s?%)?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^[+\-−]?(([1-9][0-9]{0,2}([.'’\s][0-9]{3})+|[0-9]+)(,[0-9]*)?|,[0-9]+)([eEdD][+\-−]?[0-9]+)?(\s?%)?$")]
    private static partial Regex WithComma();
}
