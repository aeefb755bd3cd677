using System.Globalization;
using System.Text.RegularExpressions;

namespace Provenance.Studies.StudyFiles.Tables;

/// <summary>The units that tables state, and the conversions between them.</summary>
internal static partial class Units
{
    public const string PerCent = "%";
    public const string Degrees = "deg";
    public const string Radians = "rad";

    private static readonly Dictionary<string, decimal> Metres = new()
    {
        ["mm"] = 0.001m,
        ["cm"] = 0.01m,
        ["m"] = 1,
        ["in"] = 0.0254m,
        ["ft"] = 0.3048m,
    };

    /// <summary>One spelling for each unit that can be converted; null for the marks that mean no unit.</summary>
    public static string? Tidy(string? text)
    {
        var unit = text is ['[', .., ']'] or ['(', .., ')'] ? text[1..^1].Trim() : text?.Trim();
        return unit?.ToLowerInvariant().TrimEnd('.') switch
        {
            null or "" or "-" or "--" or "–" or "—" or "−" or "/" or "1" => null,
            "mm" or "millimetres" or "millimeters" => "mm",
            "cm" or "centimetres" or "centimeters" => "cm",
            "m" or "metre" or "metres" or "meter" or "meters" => "m",
            "in" or "inch" or "inches" => "in",
            "ft" or "foot" or "feet" => "ft",
            "deg" or "degree" or "degrees" or "°" or "º" => Degrees,
            "rad" or "radian" or "radians" => Radians,
            "%" or "pct" or "percent" or "per cent" => PerCent,
            _ => unit,
        };
    }

    /// <summary>Whether a cell can stand in a row of units: anything in brackets, or a common unit without.</summary>
    public static bool IsUnit(string cell) =>
        cell is ['[', .., ']'] or ['(', .., ')']
        || Tidy(cell) is null or Degrees or Radians or PerCent
        || IsLength(Tidy(cell))
        || CommonUnit().IsMatch(cell);

    public static bool IsLength(string? unit) => unit is not null && Metres.ContainsKey(unit);

    /// <returns>Null if the one cannot be turned into the other.</returns>
    public static Func<double, double>? Conversion(string from, string to) => (from, to) switch
    {
        _ when from == to => value => value,
        (Radians, Degrees) => double.RadiansToDegrees,
        (Degrees, Radians) => double.DegreesToRadians,
        _ when IsLength(from) && IsLength(to) => value => Scale(value, Metres[from], Metres[to]),
        _ => null,
    };

    /// <summary>Works in decimals, so that 20.55 % has the very bits of 0.2055.</summary>
    public static double Scale(double value, decimal times, decimal over)
    {
        if (Math.Abs(value) is < 1e-8 or > 1e15)
            return value * (double)times / (double)over;

        var invariant = CultureInfo.InvariantCulture;
        var exact = decimal.Parse(value.ToString(invariant), NumberStyles.Float, invariant);
        return double.Parse((exact * times / over).ToString(invariant), invariant);
    }

    [GeneratedRegex(@"^([mckMG]?(m|g|s|N|Nm|Pa|W|J|Hz)|t|h|K|°C|kn|kts?|rpm|rps|bar|lbf?|psi|hp|ft|1)(\^?[23²³])?"
        + @"([/·*](m|s|h|kg|min)(\^?[23²³])?)*\z")]
    private static partial Regex CommonUnit();
}
