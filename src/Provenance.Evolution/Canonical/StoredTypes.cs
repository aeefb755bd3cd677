using System.Collections.Frozen;
using System.Text.Json;

namespace Provenance.Evolution.Canonical;

/// <summary>The events of one stream, by their stored names.</summary>
public sealed class StoredTypes<TEvent> where TEvent : class
{
    /// <summary>Every <typeparamref name="TEvent"/> in its assembly that has a stored name.</summary>
    public StoredTypes() : this(typeof(TEvent).Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(TEvent)) && StoredAsAttribute.Find(type) is not null))
    {
    }

    internal StoredTypes(IEnumerable<Type> types) => ByName = types.Distinct().ToFrozenDictionary(NameOf);

    public IReadOnlyDictionary<string, Type> ByName { get; }

    public string NameOf(Type type) => StoredAsAttribute.NameOf(type);

    /// <exception cref="JsonException">The text is no event that this build knows.</exception>
    public TEvent Decode(ReadOnlySpan<byte> json)
    {
        var name = TypeOf(json);
        if (ByName.TryGetValue(name, out var type))
            return (TEvent)JsonSerializer.Deserialize(json, type, CanonicalSerializer.Options)!;

        var shown = string.Concat(name.EnumerateRunes().Take(StoredAsAttribute.LongestName));
        throw new JsonException($"\"{shown}\" is not a type of event that this build knows.");
    }

    /// <summary>The "type" member of an event's JSON.</summary>
    /// <exception cref="JsonException">It has none.</exception>
    public string TypeOf(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json);
        if (reader.Read() && reader.TokenType == JsonTokenType.StartObject)
        {
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                if (reader.ValueSpan.SequenceEqual("type"u8) && reader.Read() && reader.TokenType == JsonTokenType.String)
                    return System.Text.Encoding.UTF8.GetString(reader.ValueSpan);
                reader.Skip();
            }
        }
        throw new JsonException("An event is a JSON object with a \"type\".");
    }
}
