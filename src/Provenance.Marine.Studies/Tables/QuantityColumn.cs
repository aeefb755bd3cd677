using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Marine.Studies.Tables;

/// <summary>A column of a user's table that gives a quantity.</summary>
/// <param name="Over">What its heading divides it by, in lower case; empty for nothing.</param>
internal sealed record QuantityColumn(Table Table, int Position, Quantity Quantity, string Over)
{
    private Heading Heading => Table.Headings[Position];

    public bool HasOwnHeading => Heading.Text.Equals(Quantity.Column, StringComparison.OrdinalIgnoreCase);

    /// <summary>Null too where the brackets hold the ratio's symbol, as in "Chord (c/D)".</summary>
    public string? Unit => Heading.Unit is { } unit && Over.Length > 0 && Quantity.IsNamedBy(new(unit, unit, null))
        ? null
        : Heading.Unit;

    public bool IsRatio => Over.Length > 0 && Unit is null or Units.PerCent;

    /// <summary>It has neither a unit nor a reference.</summary>
    public bool IsBare => Over.Length == 0 && Unit is null;

    public bool IsLength => Over.Length == 0 && Units.IsLength(Unit);

    public bool IsAngle => Over.Length == 0 && Unit is Units.Degrees or Units.Radians;

    public bool HasPerCent => Unit == Units.PerCent || Table.Rows.Any(row => row.Written(Position).EndsWith('%'));

    /// <summary>For messages.</summary>
    public string Label => Suggestion.Quote(Heading.Text) + (Unit is not null && Heading.Name == Heading.Text ? $" in {Unit}" : "");

    /// <summary>Each row's number, with per cent as a fraction and an angle in degrees. Null for no value.</summary>
    /// <exception cref="BadInputException">A cell is no number.</exception>
    public double?[] Numbers()
    {
        var numbers = Table.Rows.Select(NumberIn).ToArray();
        if (Table.IsSheet && Unit == Units.PerCent && numbers.All(number => Math.Abs(number ?? 0) <= 0.01) && numbers.Any(number => number > 0))
        {
            throw Table.RefuseHeader($"The column {Label} holds nothing above 1, so its cells may be fractions that are "
                + "shown as per cent. Give it as fractions, with no % in its heading.");
        }
        return numbers;
    }

    /// <exception cref="BadInputException">A cell is empty or no number.</exception>
    public double[] RequiredNumbers() => Required(Numbers());

    /// <inheritdoc cref="RequiredNumbers"/>
    public double[] Required(double?[] numbers) =>
        [.. numbers.Select((number, row) => number ?? throw Table.Rows[row].NoValue(Heading.Text))];

    private double? NumberIn(TableRow row)
    {
        var text = row.Text(Position);
        if (text is "" or "-" or "--" or "–" or "—")
            return null;
        if (Unit == Units.PerCent || (Unit is null && Over.Length > 0 && text.EndsWith('%')))
            return Units.Scale(row.ToNumber(text.TrimEnd('%'), Heading.Text), 1, 100);

        var isInDegrees = Unit == Units.Degrees || IsBare;
        var number = row.ToNumber(isInDegrees && text is [_, .., '°'] ? Table.Notation.ToPlain(text[..^1]) : text, Heading.Text);
        return Unit == Units.Radians ? double.RadiansToDegrees(number) : number;
    }
}
