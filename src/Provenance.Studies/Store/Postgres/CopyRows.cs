using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using Npgsql;

namespace Provenance.Studies.Store.Postgres;

/// <summary>
/// Rows in PostgreSQL's binary COPY format, made in memory and sent in one piece. Npgsql's importer spends
/// more on a field than the server does, and would keep it waiting. A null is written for whatever is null.
/// </summary>
internal sealed class CopyRows : IDisposable
{
    private const int IntegerType = 23, DoubleType = 701, Null = -1;

    private static readonly DateTime Epoch = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private byte[] buffer;
    private int length;
    private bool hasRows;

    public CopyRows(int expectedBytes = 1 << 16)
    {
        buffer = ArrayPool<byte>.Shared.Rent(expectedBytes);
        ReadOnlySpan<byte> signature = [.. "PGCOPY\n"u8, 0xFF, .. "\r\n\0"u8];
        signature.CopyTo(Next(signature.Length));
        // No flags, and no extension of the header.
        Word(0).Word(0);
    }

    public CopyRows Row(short fields)
    {
        BinaryPrimitives.WriteInt16BigEndian(Next(2), fields);
        hasRows = true;
        return this;
    }

    public CopyRows Integer(int? value) => value is { } number ? Word(4).Word(number) : Word(Null);

    public CopyRows Bigint(long value)
    {
        BinaryPrimitives.WriteInt64BigEndian(Word(8).Next(8), value);
        return this;
    }

    public CopyRows Double(double? value) => value is { } number ? Bigint(BitConverter.DoubleToInt64Bits(number)) : Word(Null);

    public CopyRows Timestamp(DateTime utc) => Bigint((utc - Epoch).Ticks / TimeSpan.TicksPerMicrosecond);

    public CopyRows Uuid(Guid value)
    {
        value.TryWriteBytes(Word(16).Next(16), bigEndian: true, out _);
        return this;
    }

    public CopyRows Text(string? value)
    {
        if (value is null)
            return Word(Null);
        var count = Encoding.UTF8.GetByteCount(value);
        Encoding.UTF8.GetBytes(value, Word(count).Next(count));
        return this;
    }

    public CopyRows Jsonb(byte[]? json)
    {
        if (json is null)
            return Word(Null);
        // The text, after the version of the format.
        Word(json.Length + 1).Next(1)[0] = 1;
        json.CopyTo(Next(json.Length));
        return this;
    }

    public CopyRows Integers(IReadOnlyList<int> values)
    {
        Array(IntegerType, values.Count, 4);
        for (var i = 0; i < values.Count; i++)
            Integer(values[i]);
        return this;
    }

    public CopyRows Doubles(ReadOnlySpan<double> values)
    {
        Array(DoubleType, values.Length, 8);
        foreach (var value in values)
            Double(value);
        return this;
    }

    /// <param name="target">A table of the schema, with its columns unless the rows have all of them in order.</param>
    public async Task SendTo(NpgsqlConnection connection, string target, CancellationToken cancel)
    {
        if (!hasRows)
            return;
        Row(Null);
        await using var copy = await connection.BeginRawBinaryCopyAsync($"copy provenance.{target} from stdin (format binary)", cancel);
        await copy.WriteAsync(buffer.AsMemory(0, length), cancel);
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(buffer);

    /// <summary>The field's size; then one dimension, no nulls, the type, the count and the first index.</summary>
    private void Array(int type, int count, int itemBytes) => Word(20 + count * (4 + itemBytes)).Word(1).Word(0).Word(type).Word(count).Word(1);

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
