using System.Security.Cryptography;
using Npgsql;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Store;

/// <summary>
/// Extends a Marten stream by COPY, with the rows and the check of the version that Marten's own append has.
/// That inserts one row at a time, which costs PostgreSQL nearly twice as much, and Marten's bulk insert cannot extend a stream.
/// </summary>
internal static class BulkAppend
{
    /// <summary>Below this many events the saving is not worth the further round trips.</summary>
    public const int FewestEvents = 500;

    private const int BytesAroundJson = 128;

    /// <param name="after">The stream's version, which must be 1 or more.</param>
    /// <returns>False, with nothing written, if the stream is at another version.</returns>
    public static async Task<bool> TryAppend(
        NpgsqlConnection connection, Guid stream, int after, IReadOnlyList<EncodedEvent> events, DateTime now, CancellationToken cancel)
    {
        var reserved = await connection.Query($"""
            update provenance.mt_streams set version = {after + events.Count}, timestamp = now() where id = {stream} and version = {after}
            returning array(select nextval('provenance.mt_events_sequence') from (select generate_series(1, {events.Count})) each)
            """, row => row.GetFieldValue<long[]>(0), cancel);
        if (reserved is not [var sequence])
            return false;

        // Random ids, asked of the system all at once.
        var ids = RandomNumberGenerator.GetBytes(16 * events.Count);
        using var rows = new CopyRows(events.Sum(encoded => encoded.Json.Length + BytesAroundJson));
        for (var i = 0; i < events.Count; i++)
        {
            rows.Row(8).Bigint(sequence[i]).Uuid(new Guid(ids.AsSpan(16 * i, 16))).Uuid(stream).Bigint(after + i + 1)
                .Jsonb(events[i].Json).Text(events[i].Type).Timestamp(now).Text("");
        }
        var isSpared = await SpareForeignKey(connection, cancel);
        await rows.SendTo(connection, "mt_events (seq_id, id, stream_id, version, data, type, timestamp, mt_dotnet_type)", cancel);
        if (isSpared)
            await connection.Execute($"set local session_replication_role = origin", cancel);
        return true;
    }

    /// <summary>
    /// PostgreSQL would look for the stream's row again for each event, which is a fifth of the work, although this transaction holds
    /// its lock. The setting that stops that needs a right, which the private database gives, and would also stop a user's own triggers.
    /// </summary>
    private static async Task<bool> SpareForeignKey(NpgsqlConnection connection, CancellationToken cancel) => await connection.Query($"""
        select set_config('session_replication_role', 'replica', true)
        where has_parameter_privilege('session_replication_role', 'set') and current_setting('session_replication_role') = 'origin'
          and not exists (select from pg_trigger where tgrelid = 'provenance.mt_events'::regclass and not tgisinternal)
        """, row => row.GetString(0), cancel) is [_];
}
