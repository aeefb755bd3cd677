using System.Text.RegularExpressions;

namespace Provenance.Studies.Evaluators.Results;

/// <summary>
/// The words that may stand beside a name without making it another: units, and words for a run's progress. Any other
/// word does, since "pressure drag" and "Cl(f)" are not "drag" and "Cl".
/// </summary>
internal static partial class SolverWords
{
    /// <summary>A unit such as kN, m/s^2 or N.m.</summary>
    public const string Unit = $@"(?:-|(?:1/)?{Factor}(?:[/*·.\-]?{Factor}){{0,3}})";

    /// <summary>A unit in brackets or parentheses.</summary>
    public const string Bracketed = $@"[\[(] *{Unit} *[\])]";

    private const string Factor =
        @"(?:[kMGcmµμ]?(?:Pa|Hz|N|W|J|m|g|s)|(?i:deg(?:rees?)?|rad|rpm|rps|knots?|kts?|kn|kg|kw|tonnes?|lb[fs]?|ft|psi|bar"
        + @"|hp|db|sec(?:onds?)?|min|counts)|in|°C?|[%Kth])(?:\^-?[0-9]|[23²³])?";

    private const string Progress =
        @"(?:(?i:iterations?|iter|it|steps?|timestep|time|cycle|final|last|converged|after|at|results?|info)\b|[^\p{L}])";

    public static bool IsUnit(string text) => WholeUnit().IsMatch(text);

    /// <summary>Whether the text only says how far a run has come, as "Iteration 500" does.</summary>
    public static bool IsProgress(string text) => LeadingProgress().Match(text).Length == text.Length;

    /// <summary>The name that is meant by "Final drag [kN] ....", and its unit, which is empty for a pure number.</summary>
    public static (string Name, string Unit) Split(string written)
    {
        var name = written.TrimEnd(' ', '\t', '.', '…').Trim().Trim('"', '\'');
        var unit = TrailingUnit().Match(name);
        if (unit.Success)
            name = name[..unit.Index].TrimEnd();
        return (name, unit.Value.Trim('[', ']', '(', ')', ' ', '-'));
    }

    /// <summary>The name, and then what is left of it as each leading mark or word of progress is taken away.</summary>
    public static IEnumerable<string> Readings(string name)
    {
        var end = Math.Min(LeadingProgress().Match(name).Length, name.Length - 1);
        for (var start = 0; start <= end; start++)
        {
            if (start == 0 || !char.IsLetterOrDigit(name[start - 1]))
                yield return name[start..];
        }
    }

    [GeneratedRegex($@"^(?:{Unit}|{Bracketed})\z")]
    private static partial Regex WholeUnit();

    [GeneratedRegex($@"{Bracketed}\z")]
    private static partial Regex TrailingUnit();

    [GeneratedRegex($"^{Progress}*")]
    private static partial Regex LeadingProgress();
}
