using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Text;

namespace Provenance.Studies.Evaluators.Results;

/// <summary>An object of results amid a solver's other output.</summary>
/// <param name="FirstLine">Counted from 1.</param>
internal sealed partial record JsonResults(JsonObject Object, int FirstLine, int LastLine)
{
    private static readonly string[] Sections = ["results", "objectives", "constraints", "outputs"];

    /// <summary>Its members, with those of sections such as "objectives" in the section's place.</summary>
    public static List<KeyValuePair<string, JsonNode?>> Fields(JsonObject given) =>
    [
        .. given.SelectMany(field =>
            field.Value is JsonObject section && Suggestion.Match(field.Key, Sections) is not null ? [.. section] : new[] { field }),
    ];

    /// <summary>The whole text as one object, or else the last object that has one of these names.</summary>
    /// <exception cref="BadInputException">A later object is broken, so an earlier one must not count.</exception>
    public static JsonResults? Find(string file, string text, IReadOnlyList<string> names)
    {
        var lines = text.TrimEnd().Split('\n');
        if (Parse(text) is { } whole)
            return Checked(new JsonResults(whole, 1, lines.Length), file);

        for (var start = lines.Length - 1; start >= 0; start--)
        {
            if (!lines[start].TrimStart().StartsWith('{'))
                continue;

            var end = EndOf(lines, start);
            var piece = string.Join('\n', lines[start..(end + 1)]);
            var found = Parse(piece);
            // An indented object with a comma, or before a bracket, is part of a larger one.
            var isInner = char.IsWhiteSpace(lines[start][0]) && (lines[end].TrimEnd().EndsWith(',')
                || lines.ElementAtOrDefault(end + 1)?.TrimStart() is [']' or '}', ..]);
            if (isInner)
                continue;
            if (found is null && Opening().IsMatch(piece))
                throw new BadInputException($"{file}:{start + 1}: {Suggestion.Quote(piece)} is not a whole JSON object.");
            if (found is not null && Fields(found).Exists(field => Suggestion.Match(field.Key, names) is not null))
                return Checked(new JsonResults(found, start + 1, end + 1), file);
        }
        return null;
    }

    /// <summary>The line on which the braces that open on this one have closed, or else the last.</summary>
    private static int EndOf(string[] lines, int start)
    {
        var depth = 0;
        for (var end = start; end < lines.Length; end++)
        {
            var outsideQuotes = Quoted().Replace(lines[end], "");
            depth += outsideQuotes.AsSpan().Count('{') - outsideQuotes.AsSpan().Count('}');
            if (depth <= 0)
                return end;
        }
        return lines.Length - 1;
    }

    /// <summary>YAML reads {"drag": 1,5} as a drag of 1 and an empty member named 5.</summary>
    private static JsonResults Checked(JsonResults results, string file)
    {
        var stray = Fields(results.Object).Find(field => field.Key is [>= '0' and <= '9', ..]
            && Scalars.TryNumber(field.Key, out _) && (field.Value is null || Scalars.Text(field.Value) is ""));
        return stray.Key is null ? results : throw new BadInputException(
            $"{file}:{results.FirstLine}: A number is split by a comma before {stray.Key}. Write a decimal point.");
    }

    /// <summary>Read as YAML, which takes the NaN and the single quotes that Python prints and JSON forbids.</summary>
    private static JsonObject? Parse(string text)
    {
        if (!text.TrimStart().StartsWith('{'))
            return null;
        try
        {
            return new YamlDocument(text.Trim(), "results").Root as JsonObject;
        }
        catch (Exception unreadable) when (unreadable is BadInputException or JsonException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^\s*\{\s*([""']|\z)")]
    private static partial Regex Opening();

    [GeneratedRegex(@"""(\\.|[^""\\])*""|'[^']*'")]
    private static partial Regex Quoted();
}
