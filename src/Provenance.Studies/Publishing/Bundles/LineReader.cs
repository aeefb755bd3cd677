using System.Runtime.CompilerServices;
using Provenance.Studies.Model;

namespace Provenance.Studies.Publishing.Bundles;

internal static class LineReader
{
    /// <summary>Small enough to stay off the heap of large objects, since lines keep their block.</summary>
    private const int BlockBytes = 80_000;

    /// <summary>The lines of a stream of UTF-8, without their endings.</summary>
    /// <exception cref="InvalidDataException">A line is longer than the limit.</exception>
    public static async IAsyncEnumerable<ReadOnlyMemory<byte>> Lines(Func<Stream> open, [EnumeratorCancellation] CancellationToken cancel)
    {
        await using var stream = open();
        var buffer = new byte[BlockBytes];
        var start = 0;
        var end = stream.ReadAtLeast(buffer, 3, throwOnEndOfStream: false);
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
                    yield return buffer.Length > BlockBytes ? trimmed.ToArray() : trimmed;
                continue;
            }

            cancel.ThrowIfCancellationRequested();
            var begun = buffer.AsSpan(start..end);
            if (begun.Length >= Limits.LineBytes)
                throw new InvalidDataException($"A line is longer than the limit of {Limits.LineBytes >> 20} MiB.");
            buffer = GC.AllocateUninitializedArray<byte>((int)Math.Clamp(2L * begun.Length, BlockBytes, Limits.LineBytes));
            begun.CopyTo(buffer);
            var count = stream.ReadAtLeast(buffer.AsSpan(begun.Length), buffer.Length - begun.Length, throwOnEndOfStream: false);
            start = 0;
            end = begun.Length + count;
            more = count > 0;
        }
    }
}
