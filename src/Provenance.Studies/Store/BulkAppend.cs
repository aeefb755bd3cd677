using Npgsql;
using NpgsqlTypes;

namespace Provenance.Studies.Store;

/// <summary>
/// Extends a Marten stream by COPY, with the rows and the check of the version that Marten's own append has.
/// That inserts one row at a time, which costs PostgreSQL nearly twice as much, and Marten's bulk insert cannot extend a stream.
/// </summary>
internal static class BulkAppend
{
    /// <summary>Below this many events the saving is not worth the further round trips.</summary>
    public const int FewestEvents = 500;

    /// <param name="after">The stream's version, which must be 1 or more.</param>
    /// <returns>False, with nothing written, if the stream is at another version.</returns>
    public static async Task<bool> TryAppend(NpgsqlConnection connection, Guid stream, int after, IReadOnlyList<EncodedEvent> events, DateTime now, CancellationToken cancel)
    {
        var reserved = await connection.Query($"""
            update provenance.mt_streams set version = {after + events.Count}, timestamp = now() where id = {stream} and version = {after}
            returning array(select nextval('provenance.mt_events_sequence') from generate_series(1, {events.Count}))
            """, row => row.GetFieldValue<long[]>(0), cancel);
        if (reserved is not [var sequence])
            return false;

        using var copy = connection.BeginBinaryImport("copy provenance.mt_events (seq_id, id, stream_id, version, data, type, timestamp, mt_dotnet_type) from stdin (format binary)");
        for (var i = 0; i < events.Count; i++)
        {
            copy.StartRow();
            copy.Write(sequence[i]);
            copy.Write(Guid.CreateVersion7(now));
            copy.Write(stream);
            copy.Write(after + i + 1L);
            copy.Write(events[i].Json, NpgsqlDbType.Jsonb);
            copy.Write(events[i].Type, NpgsqlDbType.Varchar);
            copy.Write(now);
            copy.Write("", NpgsqlDbType.Varchar);
        }
        await copy.CompleteAsync(cancel);
        return true;
    }
}
