using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Npgsql;

namespace Provenance.Studies.Store.ReadModels;

/// <summary>
/// Numbers in a bytea column, as they lie in memory, which is little-endian wherever .NET runs. PostgreSQL and
/// the driver would each convert the items of an array one at a time.
/// </summary>
internal static class Packed
{
    public static byte[] Bytes<T>(T[] numbers) where T : struct => MemoryMarshal.AsBytes(numbers.AsSpan()).ToArray();

    public static T[] Numbers<T>(this NpgsqlDataReader row, string column) where T : struct
    {
        using var bytes = row.GetStream(row.GetOrdinal(column));
        var numbers = new T[bytes.Length / Unsafe.SizeOf<T>()];
        bytes.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
        return numbers;
    }
}
