using System.Text.Json;
using System.Text.Json.Serialization;
using Provenance.Evolution.Canonical;
using Provenance.Studies.Model;

namespace Provenance.Studies.Store;

/// <summary>An event as its row holds it. Marten is handed these, so that nothing is serialised twice.</summary>
/// <param name="Type">The event's stored name.</param>
[JsonConverter(typeof(Verbatim))]
internal sealed record EncodedEvent(string Type, byte[] Json)
{
    public static EncodedEvent Of(JournalEntry entry) => new(entry.Type, CanonicalSerializer.Serialize(entry));

    private sealed class Verbatim : JsonConverter<EncodedEvent>
    {
        public override EncodedEvent Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("A stored event is read as the type that its name maps to.");

        public override void Write(Utf8JsonWriter writer, EncodedEvent value, JsonSerializerOptions options) =>
            writer.WriteRawValue(value.Json, skipInputValidation: true);
    }
}
