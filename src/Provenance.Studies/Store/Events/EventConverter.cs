using System.Text.Json;
using System.Text.Json.Serialization;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Model;

namespace Provenance.Studies.Store.Events;

/// <summary>Has Marten write our events as they are hashed, and read them so, whatever else its serializer is set to.</summary>
internal sealed class EventConverter : JsonConverter<object>
{
    public override bool CanConvert(Type typeToConvert) =>
        typeToConvert.IsSubclassOf(typeof(Decision)) || typeToConvert.IsSubclassOf(typeof(JournalEntry));

    public override object? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize(ref reader, typeToConvert, CanonicalSerializer.Options);

    public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options)
    {
        using var loan = CanonicalWriter.Borrow(out var json);
        var line = value is Decision decision ? json.Decision(decision).Written : CanonicalSerializer.Serialize(value);
        writer.WriteRawValue(line, skipInputValidation: true);
    }
}
