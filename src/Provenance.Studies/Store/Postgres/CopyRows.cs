using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using Npgsql;

namespace Provenance.Studies.Store.Postgres;

/// <summary>
/// Rows in PostgreSQL's binary COPY format, made in memory and sent in one piece. Npgsql's importer spends
/// more on a field than the server does, and would keep it waiting.
/// </summary>
internal sealed class CopyRows : IDisposable
{
    private const int IntegerType = 23, TextType = 25, DoubleType = 701, Null = -1;
    private const byte JsonbVersion = 1;

    private byte[] buffer;
    private int length;

    public CopyRows()
    {
        buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
        ReadOnlySpan<byte> signature = [.. "PGCOPY\n"u8, 0xFF, .. "\r\n\0"u8];
        signature.CopyTo(Next(signature.Length));
        // No flags, and no extension of the header.
        Word(0).Word(0);
    }

    public CopyRows Row(short fields)
    {
        BinaryPrimitives.WriteInt16BigEndian(Next(2), fields);
        return this;
    }

    /// <summary>The value's type must be its column's.</summary>
    public void Field(object? value)
    {
        switch (value)
        {
            case null:
                Word(Null);
                break;
            case int number:
                Word(4).Word(number);
                break;
            case double number:
                BinaryPrimitives.WriteDoubleBigEndian(Word(8).Next(8), number);
                break;
            case string text:
                Bytes(Encoding.UTF8.GetBytes(text));
                break;
            case byte[] bytes:
                Bytes(bytes);
                break;
            case Jsonb json:
                Bytes([JsonbVersion, .. json.Canonical]);
                break;
            case int[] numbers:
                Array(IntegerType, numbers, (copy, number) => copy.Word(4).Word(number));
                break;
            case double[] numbers:
                Array(DoubleType, numbers, (copy, number) => BinaryPrimitives.WriteDoubleBigEndian(copy.Word(8).Next(8), number));
                break;
            case string[] texts:
                Array(TextType, texts, (copy, text) => copy.Field(text));
                break;
            default:
                throw new ArgumentException($"No column holds a {value.GetType().Name}.", nameof(value));
        }
    }

    /// <param name="target">A table of the schema, with its columns unless the rows have all of them in order.</param>
    public async Task SendTo(NpgsqlConnection connection, string target, CancellationToken cancel)
    {
        Row(Null);
        await using var copy = await connection.BeginRawBinaryCopyAsync($"copy provenance.{target} from stdin (format binary)", cancel);
        await copy.WriteAsync(buffer.AsMemory(0, length), cancel);
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(buffer);

    private void Bytes(byte[] bytes) => bytes.CopyTo(Word(bytes.Length).Next(bytes.Length));

    private void Array<T>(int type, T[] items, Action<CopyRows, T> write)
    {
        // Room for the field's size; then one dimension, no nulls, the type, the count and the first index.
        var start = Word(0).length;
        Word(1).Word(0).Word(type).Word(items.Length).Word(1);
        foreach (var item in items)
            write(this, item);
        BinaryPrimitives.WriteInt32BigEndian(buffer.AsSpan(start - 4), length - start);
    }

    private CopyRows Word(int value)
    {
        BinaryPrimitives.WriteInt32BigEndian(Next(4), value);
        return this;
    }

    private Span<byte> Next(int count)
    {
        if (length + count > buffer.Length)
        {
            var larger = ArrayPool<byte>.Shared.Rent(2 * (length + count));
            buffer.AsSpan(0, length).CopyTo(larger);
            ArrayPool<byte>.Shared.Return(buffer);
            buffer = larger;
        }
        length += count;
        return buffer.AsSpan(length - count, count);
    }
}
