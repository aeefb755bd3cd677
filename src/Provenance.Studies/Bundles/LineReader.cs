using System.Runtime.CompilerServices;

namespace Provenance.Studies.Bundles;

internal static class LineReader
{
    /// <summary>The lines of a stream of UTF-8, without their endings. Each is valid until the next is asked for.</summary>
    /// <exception cref="InvalidDataException">A line is longer than the limit.</exception>
    public static async IAsyncEnumerable<ReadOnlyMemory<byte>> Lines(Func<Stream> open, [EnumeratorCancellation] CancellationToken cancel)
    {
        await using var stream = open();
        var buffer = new byte[1 << 18];
        var (start, end) = (0, stream.ReadAtLeast(buffer, 3, throwOnEndOfStream: false));
        if (buffer.AsSpan(0, end).StartsWith("\uFEFF"u8))
            start = 3;

        for (var more = true; more || start < end;)
        {
            var length = buffer.AsSpan(start..end).IndexOf((byte)'\n');
            if (length >= 0 || !more)
            {
                var line = buffer.AsMemory(start, length >= 0 ? length : end - start);
                start += line.Length + 1;
                if (line.TrimEnd((byte)'\r') is { IsEmpty: false } trimmed)
                    yield return trimmed;
                continue;
            }

            cancel.ThrowIfCancellationRequested();
            buffer.AsSpan(start..end).CopyTo(buffer);
            (start, end) = (0, end - start);
            if (end >= Limits.LineBytes)
                throw new InvalidDataException($"A line is longer than the limit of {Limits.LineBytes >> 20} MiB.");
            if (end == buffer.Length)
                Array.Resize(ref buffer, 2 * end);
            var count = stream.Read(buffer.AsSpan(end));
            (end, more) = (end + count, count > 0);
        }
    }
}
