using System.Text;
using System.Text.Json;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;

namespace Provenance.Evolution.Audit;

/// <summary>Tells an event for which no narrator here has words, by its members.</summary>
internal static class PlainStory
{
    private const int LongestValue = 200;
    private static readonly string[] OfEveryBirth = ["variant", "generation", "parents", "mating"];

    public static (string Topic, string Text) Tell(Decision decision)
    {
        var json = decision switch
        {
            UnknownDecision unknown => unknown.Json,
            UnknownBirth unknown => unknown.Json,
            _ => JsonElement.Parse(DecisionCodec.Encode(decision)),
        };
        var members = json.EnumerateObject()
            .Where(member => member.Name != "type" && !(decision is Birth && OfEveryBirth.Contains(member.Name)))
            .OrderBy(member => member.Name, StringComparer.Ordinal)
            .Select(member => $"{member.Name} {Shorten(member.Value)}")
            .ToList();
        var record = $"The record has {decision.Type}{(members.Count == 0 ? "" : $", with {string.Join(", ", members)}")}.";
        if (decision is not Birth birth)
            return ("event", record);

        var parents = birth.Parents.Count == 0 ? "" : $", from {Words.List(birth.Parents)}";
        return ("birth", $"It was born in generation {birth.Generation}{parents}. {record}");
    }

    private static string Shorten(JsonElement value)
    {
        var text = Encoding.UTF8.GetString(CanonicalJson.Of(value));
        return text.Length <= LongestValue ? text : string.Concat(text.EnumerateRunes().Take(LongestValue)) + "…";
    }
}
