using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Provenance.Evolution.Settings;

/// <summary>Single values as people write them.</summary>
public static partial class Scalars
{
    /// <summary>The value as it was written, so that <c>1.50</c> can serve as a number or a label; null for a list or a section.</summary>
    public static string? Text(JsonNode? node) => node is not JsonValue value ? null
        : value.GetValueKind() == JsonValueKind.String ? value.GetValue<string>()
        : value.ToJsonString();

    /// <summary>Reads a finite number with a decimal point, Fortran's <c>1.0D+03</c> included. −0 becomes 0.</summary>
    public static bool TryNumber(string text, out double number)
    {
        var plain = text.Replace('D', 'E').Replace('d', 'E').Replace('−', '-');
        var read = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out number);
        number += 0.0;
        return read && double.IsFinite(number);
    }

    /// <summary>As <see cref="TryNumber"/>, and YAML's other numbers: <c>1_000</c>, <c>0x1F</c> and <c>0o17</c>.</summary>
    internal static bool TryYamlNumber(string text, out double number)
    {
        if (TryNumber(text, out number))
            return true;
        if (!InOtherBase().IsMatch(text))
            return TryNumber(UnderscoreBetweenDigits().Replace(text, ""), out number);

        number = Convert.ToInt64(text[2..], text[1] == 'x' ? 16 : 8);
        return true;
    }

    /// <summary>The sentence for text that <see cref="TryNumber"/> refused.</summary>
    public static string NotANumber(string text) =>
        $"{Suggestion.Quote(text)} is not a finite number."
        + (text.Contains(',') ? " Write it with a decimal point and no thousands separator." : "");

    /// <summary>The sentence for text that <see cref="IsStorable"/> refused.</summary>
    public const string NotStorable = "The text holds a character that cannot be stored (U+0000 or half a surrogate pair).";

    /// <summary>False for text that PostgreSQL or UTF-8 cannot hold: U+0000 and halves of surrogate pairs.</summary>
    public static bool IsStorable(string text)
    {
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
                i++;
            else if (text[i] == '\0' || char.IsSurrogate(text[i]))
                return false;
        }
        return true;
    }

    [GeneratedRegex(@"^0(x[0-9a-fA-F]{1,14}|o[0-7]{1,18})\z")]
    private static partial Regex InOtherBase();

    [GeneratedRegex("(?<=[0-9])_(?=[0-9])")]
    private static partial Regex UnderscoreBetweenDigits();
}
