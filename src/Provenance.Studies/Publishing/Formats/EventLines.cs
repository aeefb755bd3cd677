using System.Buffers;
using Provenance.Evolution.Canonical;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Publishing.Formats;

/// <summary>A stream as it is stored, one line of canonical JSON for each event.</summary>
internal static class EventLines
{
    private const int BufferBytes = 1 << 16;

    public static async Task Write(Database database, Guid stream, int events, Stream output, CancellationToken cancel)
    {
        var buffer = new ArrayBufferWriter<byte>(2 * BufferBytes);
        var lines = database.Events(stream, events, cancel).Select(stored => CanonicalJson.Of(stored.Json));
        await foreach (var line in lines.Ahead(line => line.Length, cancel))
        {
            buffer.Write(line);
            buffer.Write("\n"u8);
            if (buffer.WrittenCount < BufferBytes)
                continue;
            await output.WriteAsync(buffer.WrittenMemory, cancel);
            buffer.ResetWrittenCount();
        }
        await output.WriteAsync(buffer.WrittenMemory, cancel);
    }
}
