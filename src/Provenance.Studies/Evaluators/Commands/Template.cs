using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>Text with places such as <c>{{span}}</c>, <c>{{span:10.4f}}</c> and <c>{{variant}}</c>. The formats are those of C's printf.</summary>
internal static partial class Template
{
    private const string VariantNumber = "variant";

    /// <summary>What is wrong with the first place that cannot be filled, or null.</summary>
    public static string? Fault(string text, IEnumerable<string> variables)
    {
        var known = variables.Append(VariantNumber).ToList();
        return Place().Matches(text).FirstOrDefault(place => Suggestion.Match(place.Groups["name"].Value, known) is null) is { } stray
            ? $"{Suggestion.Quote(stray.Value)} names no variable, or has no format such as :10.4f. {Suggestion.For(stray.Groups["name"].Value, known)}"
            : null;
    }

    /// <param name="encoding">Of the values, for a text that holds a file's bytes one to a character.</param>
    public static string Fill(string text, Newborn variant, Encoding? encoding = null) => Place().Replace(text, place =>
    {
        var typed = encoding?.GetString(Encoding.Latin1.GetBytes(place.Groups["name"].Value)) ?? place.Groups["name"].Value;
        var gene = Suggestion.Match(typed, variant.Variables.Layout.Names) is { } name ? variant.Variables.Layout.PositionOf(name) : -1;
        var value = gene < 0 ? Format(variant.Number, place) : variant.Variables.LabelAt(gene) ?? Format(variant.Variables[gene], place);
        value = value.PadLeft(place.Groups["width"] is { Success: true } width ? int.Parse(width.Value, CultureInfo.InvariantCulture) : 0);
        return encoding is null ? value : Encoding.Latin1.GetString(encoding.GetBytes(value));
    });

    private static string Format(double number, Match place)
    {
        var digits = place.Groups["digits"] is { Success: true } given ? int.Parse(given.Value, CultureInfo.InvariantCulture) : 6;
        return number.ToString(place.Groups["style"].Value switch
        {
            "f" => $"F{digits}",
            "d" => "F0",
            "e" or "E" => $"0.{new string('0', digits)}{place.Groups["style"].Value}+00",
            _ => "R",
        }, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"\{\{ *(?<name>[^{}\r\n]+?)(:(?<width>[0-9]{1,2})?(\.(?<digits>[0-9]{1,2}))?(?<style>[feEds]))? *\}\}")]
    private static partial Regex Place();
}
