using System.Text.Json;
using Provenance.Evolution.Settings;

namespace Provenance.Evolution.Replaying;

/// <summary>One place at which two events differ, and what each has there.</summary>
public sealed record JsonDifference(string Path, string Recorded, string Replayed)
{
    private const int LongestShown = 80;

    /// <summary>The most telling difference between two canonical lines, or null if they are the same.</summary>
    public static JsonDifference? Between(byte[] recorded, byte[] replayed)
    {
        using var a = JsonDocument.Parse(recorded);
        using var b = JsonDocument.Parse(replayed);
        return recorded.SequenceEqual(replayed) ? null : Between(a.RootElement, b.RootElement, "") ?? new("a member", "given twice", "given once");
    }

    private static JsonDifference? Between(JsonElement a, JsonElement b, string path)
    {
        if (a.ValueKind == JsonValueKind.Object && b.ValueKind == JsonValueKind.Object)
        {
            // Another type or variant explains every other difference, and a checksum explains none.
            return a.EnumerateObject().Concat(b.EnumerateObject()).Select(member => member.Name).Distinct()
                .OrderBy(name => name switch { "type" => 0, "variant" => 1, "checksum" => 3, _ => 2 })
                .Select(name => Between(Member(a, name), Member(b, name), SettingError.Join(path, name)))
                .FirstOrDefault(difference => difference is not null);
        }
        if (a.ValueKind == JsonValueKind.Array && b.ValueKind == JsonValueKind.Array && a.GetArrayLength() == b.GetArrayLength())
        {
            return a.EnumerateArray().Zip(b.EnumerateArray()).Select((pair, i) => Between(pair.First, pair.Second, $"{path}[{i}]"))
                .FirstOrDefault(difference => difference is not null);
        }
        return Text(a) == Text(b) ? null : new JsonDifference(path, Shown(a), Shown(b));
    }

    private static JsonElement Member(JsonElement value, string name) => value.TryGetProperty(name, out var member) ? member : default;

    private static string Text(JsonElement value) => value.ValueKind == JsonValueKind.Undefined ? "missing" : value.GetRawText();

    private static string Shown(JsonElement value) =>
        Text(value) is { Length: > LongestShown } text ? string.Concat(text.EnumerateRunes().Take(LongestShown)) + "…" : Text(value);
}
