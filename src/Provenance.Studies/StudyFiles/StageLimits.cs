using System.Text.Json.Nodes;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Settings;

namespace Provenance.Studies.StudyFiles;

internal static class StageLimits
{
    /// <summary>
    /// Another study's variant, with each narrowed variable at the nearest value that is left to it: for a choice, the first.
    /// An entry that moved says so, and loses its results, which were another design's.
    /// </summary>
    /// <param name="entry">As <see cref="StartSection.EntryOf"/> writes it, with its origin last.</param>
    public static JsonObject MoveWithin(JsonObject entry, IEnumerable<Variable> narrowed)
    {
        var (within, moved) = ((JsonObject)entry.DeepClone(), new JsonArray());
        foreach (var variable in narrowed)
        {
            if (Suggestion.Match(variable.Name, entry.Select(field => field.Key)) is not { } key || Scalars.Text(entry[key]) is not { } text)
                continue;

            if (variable.Values is { } labels && Suggestion.Match(text, labels) is null)
                within[key] = labels[0];
            else if (variable.Values is null && Scalars.TryNumber(text, out var number) && Domain.Of(variable).Snap(number) is var nearest && nearest != number)
                within[key] = nearest;
            else
                continue;
            moved.Add((JsonNode)variable.Name);
        }
        if (moved.Count == 0)
            return entry;

        within.Last().Value!["moved"] = moved;
        if (within.SkipLast(1).FirstOrDefault(field => field.Value is JsonObject).Key is { } results)
            within.Remove(results);
        return within;
    }
}
