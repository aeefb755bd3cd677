using System.Text.RegularExpressions;
using Provenance.Evolution.Settings;

namespace Provenance.Studies.Evaluators.Results;

/// <summary>Numbers as solvers print them. What a comma means is settled by the values that stand together.</summary>
internal sealed partial class SolverNumber
{
    /// <summary>How a number starts, or what a solver prints in place of one.</summary>
    public const string Start = @"[+\-−]?(?:[.,]?[0-9]|\*{2}|(?i:nan|inf|infinity)\b)";

    private readonly bool hasPoints;
    private readonly bool hasCommas;

    /// <param name="bySemicolons">Spreadsheets separate by semicolons where the comma is the decimal mark.</param>
    public SolverNumber(IEnumerable<string> values, bool bySemicolons = false)
    {
        var hasDoubtful = false;
        foreach (var value in values)
        {
            var fitsPoint = WithPoint().IsMatch(value);
            var fitsComma = WithComma().IsMatch(value);
            hasPoints |= fitsPoint && !fitsComma;
            hasCommas |= fitsComma && !fitsPoint;
            hasDoubtful |= fitsPoint && fitsComma && value.Contains(',');
        }
        hasCommas |= bySemicolons && hasDoubtful && !hasPoints;
    }

    public static bool Resembles(string text) => Starts().IsMatch(text);

    /// <summary>A number with a decimal point, NaN or an infinity; null for any other text.</summary>
    public static double? Plain(string text)
    {
        if (Scalars.TryNumber(text, out var number))
            return number;
        if (!NotFinite().IsMatch(text))
            return null;
        if (text.Contains("nan", StringComparison.OrdinalIgnoreCase))
            return double.NaN;
        return text.StartsWith('-') ? double.NegativeInfinity : double.PositiveInfinity;
    }

    /// <summary>Also takes 0.378-100: Fortran leaves out the E of an exponent that has three digits.</summary>
    public static double? Fortran(string text) => Plain(BareExponent().Replace(text, "$1E$2"));

    /// <summary>Null if the text is no number, or if its comma could be read in two ways.</summary>
    public double? Read(string text)
    {
        if (hasCommas && !hasPoints && WithComma().IsMatch(text))
            return Plain(Ungrouped(text, '.').Replace(',', '.'));
        if (!WithPoint().IsMatch(text))
            return Fortran(text);

        var isDoubtful = text.Contains(',') && WithComma().IsMatch(text) && hasPoints == hasCommas;
        return isDoubtful ? null : Plain(Ungrouped(text, ','));
    }

    private static string Ungrouped(string text, char grouping) =>
        string.Concat(text.Where(mark => mark != grouping && mark is not ('\'' or '’') && !char.IsWhiteSpace(mark)));

    [GeneratedRegex("^" + Start)]
    private static partial Regex Starts();

    [GeneratedRegex(@"^([+-]?[0-9]*\.[0-9]+)([+-][0-9]{3})\z")]
    private static partial Regex BareExponent();

    [GeneratedRegex(@"^[+-]?(\.?nan|\.?inf(inity)?|[0-9.]+[ed]\+?[0-9]{3,})\z", RegexOptions.IgnoreCase)]
    private static partial Regex NotFinite();

    [GeneratedRegex(@"^[+\-−]?(([1-9][0-9]{0,2}([,'’\s][0-9]{3})+|[0-9]+)(\.[0-9]*)?|\.[0-9]+)([eEdD][+\-−]?[0-9]+)?\z")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^[+\-−]?(([1-9][0-9]{0,2}([.'’\s][0-9]{3})+|[0-9]+)(,[0-9]*)?|,[0-9]+)([eEdD][+\-−]?[0-9]+)?\z")]
    private static partial Regex WithComma();
}
