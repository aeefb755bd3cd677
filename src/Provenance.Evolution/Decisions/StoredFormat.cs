using System.Text.Json;
using System.Text.Json.Nodes;

namespace Provenance.Evolution.Decisions;

public static class StoredFormat
{
    /// <summary>Looks at a record's first line before anything else is read of it, since a later format may differ anywhere.</summary>
    /// <exception cref="NotSupportedException">The record is in a later format than this build knows.</exception>
    /// <exception cref="JsonException">The line is not JSON.</exception>
    public static void Require(ReadOnlySpan<byte> firstLine)
    {
        var options = new JsonDocumentOptions { AllowDuplicateProperties = false };
        if (JsonNode.Parse(firstLine, documentOptions: options) is JsonObject first && first["format"] is JsonValue value
            && value.TryGetValue<int>(out var format) && format != StudyDefined.CurrentFormat)
        {
            throw new NotSupportedException(
                $"The study is in format {format}, and this build reads format {StudyDefined.CurrentFormat}. Open it with a newer Provenance.");
        }
    }
}
