using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Provenance.Evolution.Canonical;

namespace Provenance.Studies.StudyFiles.Text;

/// <summary>
/// Writes settings as the examples have them: a line for each setting of a section, and for each record in a list.
/// </summary>
internal static partial class YamlText
{
    public static IEnumerable<string> Lines(string name, JsonNode? section)
    {
        if (section is not JsonObject { Count: > 0 } settings)
            return Setting(name, section);

        var lines = Ordered(settings).SelectMany(setting => Setting(setting.Key, setting.Value));
        return lines.Select(line => $"  {line}").Prepend($"{Text(name)}:");
    }

    private static IEnumerable<string> Setting(string name, JsonNode? value) =>
        value is JsonArray { Count: > 0 } items && items[0] is JsonObject
            ? items.Select(item => $"  - {Inline(item)}").Prepend($"{Text(name)}:")
            : [$"{Text(name)}: {Inline(value)}"];

    private static string Inline(JsonNode? node) => node switch
    {
        JsonObject members => $"{{ {string.Join(", ", Ordered(members).Select(InlineMember))} }}",
        JsonArray items => $"[{string.Join(", ", items.Select(Inline))}]",
        JsonValue text when text.GetValueKind() == JsonValueKind.String => Text(text.GetValue<string>()),
        _ => node?.ToJsonString() ?? "null",
    };

    private static string InlineMember(KeyValuePair<string, JsonNode?> member) =>
        $"{Text(member.Key)}: {Inline(member.Value)}";

    /// <summary>PostgreSQL's jsonb does not keep the members' order, so the most telling ones are put first.</summary>
    private static IEnumerable<KeyValuePair<string, JsonNode?>> Ordered(JsonObject members) =>
        members.OrderBy(member => member.Key switch { "name" => 0, "type" => 1, "min" => 2, "max" => 3, _ => 4 });

    /// <summary>All but a plain word is quoted as in JSON, which is YAML too, so that users' text stays text.</summary>
    private static string Text(string text) =>
        PlainWord().IsMatch(text) ? text : JsonSerializer.Serialize(text, CanonicalSerializer.Options);

    [GeneratedRegex(@"^(?!(true|false|null|yes|no|on|off)\z)[a-z][a-z0-9_.-]*\z", RegexOptions.IgnoreCase)]
    private static partial Regex PlainWord();
}
