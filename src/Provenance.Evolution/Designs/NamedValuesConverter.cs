using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization;
using Provenance.Evolution.Canonical;

namespace Provenance.Evolution.Designs;

internal sealed class NamedValuesConverter : JsonConverter<NamedValues>
{
    [ThreadStatic]
    private static ArrayBufferWriter<byte>? scratch;

    public override NamedValues Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
            throw new JsonException("Expected names with values.");

        var (names, numbers, labels) = (new List<string>(), new List<double>(), new List<IReadOnlyList<string>?>());
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            names.Add(reader.GetString()!);
            reader.Read();
            var isChoice = reader.TokenType == JsonTokenType.String;
            labels.Add(isChoice ? [reader.GetString()!] : null);
            numbers.Add(isChoice ? 0 : reader.GetDouble());
        }
        return numbers.TrueForAll(double.IsFinite)
            ? new ValueLayout(names, labels).With([.. numbers])
            : throw new JsonException("A number is too large.");
    }

    public override void Write(Utf8JsonWriter writer, NamedValues value, JsonSerializerOptions options)
    {
        if (ReferenceEquals(options, CanonicalSerializer.Options))
        {
            writer.WriteRawValue(Canonical(value), skipInputValidation: true);
            return;
        }

        // People read the values in the order in which the problem lists them.
        writer.WriteStartObject();
        for (var i = 0; i < value.Count; i++)
        {
            if (value.LabelAt(i) is { } label)
                writer.WriteString(value.Layout.Names[i], label);
            else
                writer.WriteNumber(value.Layout.Names[i], value[i]);
        }
        writer.WriteEndObject();
    }

    private static ReadOnlySpan<byte> Canonical(NamedValues values)
    {
        var output = scratch ??= new ArrayBufferWriter<byte>();
        output.ResetWrittenCount();
        output.Write("{"u8);
        foreach (var (position, quotedName) in values.Layout.CanonicalOrder)
        {
            if (output.WrittenCount > 1)
                output.Write(","u8);
            output.Write(quotedName);
            output.Write(":"u8);
            if (values.LabelAt(position) is { } label)
                output.Write(CanonicalJson.Quoted(label));
            else
                output.Advance(CanonicalJson.FormatNumber(values[position], output.GetSpan(CanonicalJson.LongestNumber)));
        }
        output.Write("}"u8);
        return output.WrittenSpan;
    }
}
