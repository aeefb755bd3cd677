using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace Provenance.Evolution.Canonical;

/// <summary>JSON in the one form that RFC 8785 allows, which is the form that is hashed.</summary>
public static class CanonicalJson
{
    /// <summary>Room for any number, such as −0.0000012345678901234567.</summary>
    internal const int LongestNumber = 32;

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
        var output = new ArrayBufferWriter<byte>(JsonMarshal.GetRawUtf8Value(value).Length + LongestNumber);
        try
        {
            Write(value, output);
        }
        catch (InvalidOperationException invalidText)
        {
            throw new JsonException("The JSON holds text that is not valid Unicode.", invalidText);
        }
        return output.WrittenSpan.ToArray();
    }

    private static void Write(JsonElement value, ArrayBufferWriter<byte> output)
    {
        var first = true;
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                output.Write("{"u8);
                foreach (var (name, member) in value.EnumerateObject().Select(p => (p.Name, p.Value)).OrderBy(p => p.Name, StringComparer.Ordinal))
                {
                    Separate();
                    WriteString(name, output);
                    output.Write(":"u8);
                    Write(member, output);
                }
                output.Write("}"u8);
                break;
            case JsonValueKind.Array:
                output.Write("["u8);
                foreach (var item in value.EnumerateArray())
                {
                    Separate();
                    Write(item, output);
                }
                output.Write("]"u8);
                break;
            case JsonValueKind.String:
                WriteString(value.GetString()!, output);
                break;
            case JsonValueKind.Number:
                output.Advance(FormatNumber(value.GetDouble(), output.GetSpan(LongestNumber)));
                break;
            default:
                output.Write(JsonMarshal.GetRawUtf8Value(value));
                break;
        }

        void Separate()
        {
            if (!first)
                output.Write(","u8);
            first = false;
        }
    }

    /// <summary>A string with its quotes, escaped no more than JSON demands (section 3.2.2.2).</summary>
    internal static byte[] Quoted(string text)
    {
        var output = new ArrayBufferWriter<byte>(text.Length + 2);
        WriteString(text, output);
        return output.WrittenSpan.ToArray();
    }

    internal static bool IsPlainAscii(string text) =>
        !text.AsSpan().ContainsAnyExceptInRange(' ', '~') && !text.AsSpan().ContainsAny('"', '\\');

    private static void WriteString(string text, ArrayBufferWriter<byte> output)
    {
        output.Write("\""u8);
        Encoding.UTF8.GetBytes(IsPlainAscii(text) ? text : string.Concat(text.Select(Escaped)), output);
        output.Write("\""u8);
    }

    private static string Escaped(char character) => character switch
    {
        '"' => "\\\"",
        '\\' => "\\\\",
        '\b' => "\\b",
        '\f' => "\\f",
        '\n' => "\\n",
        '\r' => "\\r",
        '\t' => "\\t",
        < ' ' => $"\\u{(int)character:x4}",
        _ => character.ToString(),
    };

    /// <summary>Writes the shortest digits that read back exactly, laid out as ECMAScript does (section 3.2.2.3).</summary>
    internal static int FormatNumber(double number, Span<byte> output)
    {
        if (!double.IsFinite(number))
            throw new JsonException($"JSON has no form for the number {number}.");

        // Adding zero turns −0 into 0.
        (number + 0.0).TryFormat(output, out var length, default, CultureInfo.InvariantCulture);
        var marker = output[..length].IndexOf((byte)'E');
        if (marker < 0)
            return length;

        var sign = number < 0 ? "-" : "";
        var mantissa = Encoding.ASCII.GetString(output[sign.Length..marker]);
        var exponent = int.Parse(output[(marker + 1)..length], CultureInfo.InvariantCulture);
        var digits = mantissa.Replace(".", "", StringComparison.Ordinal);
        var text = exponent switch
        {
            >= 21 => $"{mantissa}e+{exponent}",
            < -6 => $"{mantissa}e-{-exponent}",
            < 0 => $"0.{new string('0', -exponent - 1)}{digits}",
            _ when digits.Length <= exponent + 1 => digits.PadRight(exponent + 1, '0'),
            _ => digits.Insert(exponent + 1, "."),
        };
        return Encoding.ASCII.GetBytes(sign + text, output);
    }
}
