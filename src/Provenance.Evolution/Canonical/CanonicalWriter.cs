using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Provenance.Evolution.Canonical;

/// <summary>Appends JSON values in their canonical form. The caller writes the members of an object, in the order of their names.</summary>
/// <remarks>Its hot methods ask to be optimised at once, as a short run would end before the runtime got round to them.</remarks>
public sealed class CanonicalWriter
{
    private const int LargestKept = 1 << 20;

    /// <summary>A thread's writers that are not in use. One may be needed while another is, for a value inside a record.</summary>
    [ThreadStatic]
    private static CanonicalWriter? spare;

    private byte[] buffer = new byte[1 << 12];
    private int length;
    private CanonicalWriter? nextSpare;

    private CanonicalWriter() { }

    public ReadOnlySpan<byte> Written => buffer.AsSpan(0, length);

    /// <summary>An empty writer, for this thread until the loan is disposed.</summary>
    public static Loan Borrow(out CanonicalWriter writer)
    {
        writer = spare ?? new CanonicalWriter();
        spare = writer.nextSpare;
        writer.length = 0;
        return new Loan(writer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CanonicalWriter Raw(ReadOnlySpan<byte> json)
    {
        json.CopyTo(Room(json.Length));
        length += json.Length;
        return this;
    }

    /// <summary>Ends an object or a list in which a comma follows every item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CanonicalWriter Close(char bracket)
    {
        length -= buffer[length - 1] == ',' ? 1 : 0;
        Room(1)[0] = (byte)bracket;
        length++;
        return this;
    }

    public CanonicalWriter Comma() => Raw(","u8);

    public CanonicalWriter Boolean(bool value) => Raw(value ? "true"u8 : "false"u8);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CanonicalWriter Integer(long value)
    {
        value.TryFormat(Room(CanonicalNumber.Longest), out var written, default, CultureInfo.InvariantCulture);
        length += written;
        return this;
    }

    /// <exception cref="System.Text.Json.JsonException">It is not finite.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CanonicalWriter Number(double value)
    {
        var written = CanonicalNumber.Format(value, Room(CanonicalNumber.Longest));
        length += written;
        return this;
    }

    /// <summary>In quotes, escaped no more than JSON demands (RFC 8785, section 3.2.2.2).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CanonicalWriter Text(string text)
    {
        var room = Room(text.Length + 2);
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is < ' ' or > '~' or '"' or '\\')
                return Raw(Encoding.UTF8.GetBytes($"\"{string.Concat(text.Select(Escaped))}\""));
            room[i + 1] = (byte)text[i];
        }
        room[0] = room[text.Length + 1] = (byte)'"';
        length += text.Length + 2;
        return this;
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

    private Span<byte> Room(int count)
    {
        if (buffer.Length - length < count)
            Array.Resize(ref buffer, 2 * (length + count));
        return buffer.AsSpan(length);
    }

    public readonly ref struct Loan(CanonicalWriter writer)
    {
        public void Dispose()
        {
            if (writer.buffer.Length <= LargestKept)
                (writer.nextSpare, spare) = (spare, writer);
        }
    }
}
