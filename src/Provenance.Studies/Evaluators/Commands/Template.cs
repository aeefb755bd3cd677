using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>Text with places such as <c>{{span}}</c>, <c>{{span:10.4f}}</c> and <c>{{variant}}</c>. The formats are those of C's printf.</summary>
internal static partial class Template
{
    private const string VariantNumber = "variant";

    /// <summary>What is wrong with each place that cannot be filled faithfully for every design.</summary>
    public static IEnumerable<(int Line, string Cause)> Faults(string text, IReadOnlyList<Variable> variables)
    {
        var known = variables.Select(variable => variable.Name).Append(VariantNumber).ToList();
        foreach (var place in Place().Matches(text).DistinctBy(place => place.Value))
        {
            var typed = place.Groups["name"].Value;
            var name = Suggestion.Match(typed, known);
            var variable = variables.FirstOrDefault(variable => variable.Name == name);
            var fault = name is null
                ? $"names no variable, or has no format such as :10.4f. {Suggestion.For(typed, known)}"
                : variable is null ? null : FormatOf(place).FaultFor(variable);
            if (fault is not null)
                yield return (text.AsSpan(0, place.Index).Count('\n') + 1, $"{Suggestion.Quote(place.Value)} {fault}");
        }
    }

    /// <param name="encoding">Of the values, for a text that holds a file's bytes one to a character.</param>
    /// <exception cref="IOException">The variant's number has outgrown its columns, which is not the design's fault.</exception>
    public static string Fill(string text, Newborn variant, Encoding? encoding = null) => Place().Replace(text, place =>
    {
        var typed = encoding?.GetString(Encoding.Latin1.GetBytes(place.Groups["name"].Value)) ?? place.Groups["name"].Value;
        var layout = variant.Variables.Layout;
        var gene = Suggestion.Match(typed, layout.Names) is { } name ? layout.PositionOf(name) : -1;
        var format = FormatOf(place);
        var value = gene < 0 ? format.Write(variant.Number)
            : variant.Variables.LabelAt(gene) is { } label ? format.Write(label)
            : format.Write(variant.Variables[gene]);
        if (gene < 0 && value.Length > format.Width)
            throw new IOException($"{Suggestion.Quote(place.Value)} is too narrow for variant {value}. Widen it.");

        value = value.PadLeft(format.Width ?? 0);
        return encoding is null ? value : Encoding.Latin1.GetString(encoding.GetBytes(value));
    });

    private static PlaceFormat FormatOf(Match place)
    {
        int? Number(string group) =>
            place.Groups[group] is { Success: true } given ? int.Parse(given.Value, CultureInfo.InvariantCulture) : null;

        var style = place.Groups["style"].Value is [var letter] ? letter : 's';
        return new PlaceFormat(Number("width") is > 0 and var width ? width : null, Number("digits") ?? 6, style);
    }

    [GeneratedRegex(@"\{\{ *(?<name>[^{}\r\n]+?)(:(?<width>[0-9]{1,2})?(\.(?<digits>[0-9]{1,2}))?(?<style>[feEds]))? *\}\}")]
    private static partial Regex Place();
}
