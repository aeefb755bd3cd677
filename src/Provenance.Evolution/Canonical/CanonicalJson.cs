using System.Runtime.InteropServices;
using System.Text.Json;

namespace Provenance.Evolution.Canonical;

/// <summary>JSON in the one form that RFC 8785 allows, which is the form that is hashed.</summary>
public static class CanonicalJson
{
    /// <summary>The canonical form of any JSON text, such as PostgreSQL's rendering of an event.</summary>
    /// <exception cref="JsonException">It is not JSON, or holds a number that is no finite double.</exception>
    public static byte[] Of(ReadOnlyMemory<byte> json)
    {
        using var document = JsonDocument.Parse(json);
        return Of(document.RootElement);
    }

    /// <inheritdoc cref="Of(ReadOnlyMemory{byte})"/>
    public static byte[] Of(JsonElement value)
    {
        using var loan = CanonicalWriter.Borrow(out var json);
        try
        {
            Write(value, json);
        }
        catch (InvalidOperationException invalidText)
        {
            throw new JsonException("The JSON holds text that is not valid Unicode.", invalidText);
        }
        return json.Written.ToArray();
    }

    private static CanonicalWriter Write(JsonElement value, CanonicalWriter json) => value.ValueKind switch
    {
        JsonValueKind.Object => WriteObject(value, json),
        JsonValueKind.Array => WriteArray(value, json),
        JsonValueKind.String => json.Text(value.GetString()!),
        JsonValueKind.Number => value.TryGetInt32(out var whole) ? json.Integer(whole) : json.Number(value.GetDouble()),
        _ => json.Raw(JsonMarshal.GetRawUtf8Value(value)),
    };

    private static CanonicalWriter WriteObject(JsonElement value, CanonicalWriter json)
    {
        var names = new string[value.GetPropertyCount()];
        var members = new JsonElement[value.GetPropertyCount()];
        var count = 0;
        foreach (var member in value.EnumerateObject())
            (names[count], members[count++]) = (member.Name, member.Value);
        Array.Sort(names, members, StringComparer.Ordinal);

        json.Raw("{"u8);
        for (var i = 0; i < count; i++)
            Write(members[i], json.Text(names[i]).Raw(":"u8)).Comma();
        return json.Close('}');
    }

    private static CanonicalWriter WriteArray(JsonElement value, CanonicalWriter json)
    {
        json.Raw("["u8);
        foreach (var item in value.EnumerateArray())
            Write(item, json).Comma();
        return json.Close(']');
    }
}
