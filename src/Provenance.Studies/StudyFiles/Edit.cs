using System.Text.Json.Nodes;
using Provenance.Evolution.Settings;

namespace Provenance.Studies.StudyFiles;

/// <summary>A setting that a study file gives differently from what a study recorded.</summary>
/// <param name="Path">Such as "problem.variables[0].max".</param>
internal sealed record Edit(string Path, JsonNode? Recorded, JsonNode? InFile)
{
    private const int LongestShown = 60;

    /// <summary>Every setting in which two sections differ. How a name or a number is spelt makes no difference.</summary>
    public static IEnumerable<Edit> Between(JsonNode? recorded, JsonNode? inFile, string path)
    {
        if (recorded is JsonObject or null && inFile is JsonObject or null)
        {
            var names = NamesIn(inFile).ToList();
            names.AddRange(NamesIn(recorded).Where(name => Suggestion.Match(name, NamesIn(inFile)) is null));
            return names.SelectMany(name => Between(Setting(recorded, name), Setting(inFile, name), SettingError.Join(path, name)));
        }
        if (recorded is JsonArray before && inFile is JsonArray after && before.Count == after.Count)
            return before.SelectMany((item, i) => Between(item, after[i], $"{path}[{i}]"));

        return IsSameValue(Scalars.Text(recorded), Scalars.Text(inFile)) ? [] : [new Edit(path, recorded, inFile)];
    }

    public static JsonNode? Setting(JsonNode? section, string name) =>
        Suggestion.Match(name, NamesIn(section)) is { } spelt ? section![spelt] : null;

    public override string ToString() => $"{Path} is {Shown(InFile)} in the file, and was {Shown(Recorded)}";

    private static IEnumerable<string> NamesIn(JsonNode? section) =>
        (section as JsonObject)?.Select(setting => setting.Key) ?? [];

    private static bool IsSameValue(string? recorded, string? inFile) => recorded is not null && inFile is not null
        && (recorded == inFile || (Scalars.TryNumber(recorded, out var before) && Scalars.TryNumber(inFile, out var after) && before == after));

    private static string Shown(JsonNode? value)
    {
        var text = value is JsonArray list && list.Any(item => item is not JsonValue)
            ? $"a list of {list.Count}"
            : Scalars.Text(value) ?? value?.ToJsonString() ?? "not set";
        return text.Length > LongestShown ? string.Concat(text.EnumerateRunes().Take(LongestShown)) + "…" : text;
    }
}
