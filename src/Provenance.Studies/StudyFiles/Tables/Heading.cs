using System.Text.RegularExpressions;

namespace Provenance.Studies.StudyFiles.Tables;

/// <summary>A cell of a header, parted into a name and a unit.</summary>
/// <param name="Text">As it was written.</param>
/// <param name="Unit">Null where none is given, or a mark for none such as <c>[-]</c>.</param>
internal sealed partial record Heading(string Text, string Name, string? Unit)
{
    public static Heading Of(string text)
    {
        // Most cells that are tried for headings are numbers.
        if (text is [] or [.., >= '0' and <= '9'] || WithUnit().Match(text) is not { Success: true } parts)
            return new Heading(text, text, null);
        return new Heading(text, parts.Groups["name"].Value, Units.Tidy(parts.Groups["unit"].Value));
    }

    [GeneratedRegex(
        @"^(?<name>.{1,200}?)(\s*\[(?<unit>[^\[\]]*)\]|\s*\((?<unit>[^()]*)\)|\s*(?<unit>[°%])"
            + @"|(\s+in\s+|\s*[,/]\s*|[\s_]+)(?<unit>mm|cm|m|ft|in|deg|degrees|rad|pct|[°%]))\z",
        RegexOptions.Singleline | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex WithUnit();
}
