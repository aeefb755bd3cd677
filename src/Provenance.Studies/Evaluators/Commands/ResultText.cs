using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Tables;
using Provenance.Studies.StudyFiles.Text;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>Reads results as simulators write them. The same reading serves a last line, a results file and a tell.</summary>
internal sealed partial class ResultText(ProblemShape shape)
{
    private const int MostResults = 10_000;

    private static readonly string[] Sections = ["results", "objectives", "constraints", "outputs"];

    private readonly string[] needed = [.. shape.Objectives.Select(objective => objective.Name).Union(shape.Constraints.Select(constraint => constraint.Name))];

    public Outcome OfLastLine(string output)
    {
        var text = output.TrimEnd();
        var line = text[(text.LastIndexOf('\n') + 1)..];
        if (ParseObject(line) is { } results)
            return Of(results);
        var printed = line.Length == 0 ? "It printed nothing" : $"Its last line is {Suggestion.Quote(line)}";
        return Outcome.Failed(Failures.MissingValue, $"{printed}, where a JSON object of results is expected.");
    }

    /// <summary>A JSON object, a CSV table whose last row counts, or lines of a name and a number.</summary>
    public Outcome OfFile(string path, string name)
    {
        if (!File.Exists(path))
            return Outcome.Failed(Failures.MissingValue, $"It wrote no {name}.");
        try
        {
            var text = TextFile.Read(path);
            return Of(name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)
                ? TableReader.Parse(text, name, needed).ToJson()[^1]!.AsObject()
                : ParseObject(text) ?? ParsePairs(text));
        }
        catch (BadInputException unreadable)
        {
            return Outcome.Failed(Failures.MissingValue, unreadable.Message);
        }
    }

    /// <summary>Numbers are results, and whatever else there is is passed over. A text under "failure" says that there are none.</summary>
    public Outcome Of(JsonObject given)
    {
        var results = new Dictionary<string, double>();
        var fields = given
            .SelectMany(field => field.Value is JsonObject section && Suggestion.Match(field.Key, Sections) is not null ? [.. section] : new[] { field })
            .ToList();
        foreach (var (typed, node) in fields)
        {
            var name = Suggestion.Match(typed, needed) is { } known && (known == typed || !fields.Exists(field => field.Key == known)) ? known : typed;
            if (NumberOf(node) is { } number && (needed.Contains(name) || (results.Count < MostResults && IsName(name))))
                results[name] = number;
        }

        string? Words(string key) =>
            fields.Find(field => field.Key == key).Value is JsonValue value && value.TryGetValue<string>(out var words) && words.Trim().Length > 0
            && !results.ContainsKey(key) ? OutputTail.Last(words, Limits.TextLength) : null;
        if ((Words("failure") ?? (needed.All(results.ContainsKey) ? null : Words("error"))) is not { } failure)
            return new Outcome(NamedValues.Of([.. results.Select(result => (result.Key, result.Value))]));

        // The kind enters the fingerprint, so a sentence, which may hold a path or a time, counts as the detail.
        return Kind().IsMatch(failure)
            ? Outcome.Failed(failure, Words("detail"))
            : Outcome.Failed(Failures.Reported, OutputTail.Last($"{failure} {Words("detail")}", Limits.TextLength));
    }

    private static bool IsName(string name) => name.Length is > 0 and <= ProblemShape.LongestName && !name.Any(char.IsControl);

    private static double? NumberOf(JsonNode? node) => Scalars.Text(node) is not { } text ? null
        : Scalars.TryNumber(text, out var number) ? number
        : !NotFinite().IsMatch(text) ? null
        : text.Contains("nan", StringComparison.OrdinalIgnoreCase) ? double.NaN
        : text.StartsWith('-') ? double.NegativeInfinity : double.PositiveInfinity;

    /// <summary>Read as YAML, which takes the NaN and the single quotes that Python prints and JSON forbids.</summary>
    private static JsonObject? ParseObject(string text)
    {
        if (!text.TrimStart().StartsWith('{'))
            return null;
        try
        {
            return new YamlDocument(text.Trim(), "results").Root as JsonObject;
        }
        catch (Exception unreadable) when (unreadable is InvalidStudyException or JsonException)
        {
            return null;
        }
    }

    private static JsonObject ParsePairs(string text)
    {
        var pairs = new JsonObject();
        foreach (Match pair in Pair().Matches(text))
            pairs[pair.Groups["name"].Value] = pair.Groups["value"].Value;
        return pairs;
    }

    [GeneratedRegex(@"^[ \t]*(?<name>[^\s=:#][^=:\n]{0,99}?)[ \t]*[=:][ \t]*(?<value>\S+)|^[ \t]*(?<name>[^\s=:#]+)[ \t]+(?<value>\S+)",
        RegexOptions.Multiline | RegexOptions.NonBacktracking)]
    private static partial Regex Pair();

    [GeneratedRegex(@"^[a-z]+(-[a-z]+){0,3}\z(?<=^.{1,40})")]
    private static partial Regex Kind();

    [GeneratedRegex(@"^[+-]?(\.?nan|\.?inf(inity)?|[0-9.]+[ed]\+?[0-9]{3,})\z", RegexOptions.IgnoreCase)]
    private static partial Regex NotFinite();
}
