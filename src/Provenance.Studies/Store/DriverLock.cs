using Npgsql;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Store;

/// <summary>The right to drive, rebuild or delete one study. PostgreSQL gives it up when the holder dies.</summary>
internal sealed class DriverLock(NpgsqlConnection connection, int key) : IAsyncDisposable
{
    /// <summary>Long enough for the server to notice that a killed holder has gone.</summary>
    private static readonly TimeSpan TakeTimeout = TimeSpan.FromSeconds(1);

    /// <exception cref="ConflictException">Another process holds it.</exception>
    public static async Task<DriverLock> Take(Database database, StudyKey study, CancellationToken cancel) => await TryTake(database, study, cancel)
        ?? throw new ConflictException($"Study {study.ShortId} is being run by another process. Pause it first, or wait for it to end.");

    /// <returns>Null if another process holds it.</returns>
    public static async Task<DriverLock?> TryTake(Database database, StudyKey study, CancellationToken cancel)
    {
        var connection = await database.Open(cancel);
        DriverLock? taken = null;
        try
        {
            for (var since = database.Clock.GetTimestamp(); database.Clock.GetElapsedTime(since) < TakeTimeout; await Task.Delay(50, cancel))
            {
                var taking = Sql.Part($"select pg_try_advisory_lock({Locks.Driver}, {study.Key})");
                if (await connection.Query(taking, row => row.GetBoolean(0), CancellationToken.None) is [true])
                    return taken = new DriverLock(connection, study.Key);
            }
            return null;
        }
        finally
        {
            if (taken is null)
                await connection.DisposeAsync();
        }
    }

    /// <summary>Asked on the lock's own connection, so that a driver which lost the lock finds out.</summary>
    public async Task<bool> IsPauseRequested(CancellationToken cancel) =>
        await connection.Query($"select pause_requested from provenance.studies where key = {key}", row => row.GetBoolean(0), cancel) is [true];

    public async ValueTask DisposeAsync()
    {
        try
        {
            await connection.Execute($"select pg_advisory_unlock({Locks.Driver}, {key})", CancellationToken.None);
        }
        catch (Exception lost) when (lost is NpgsqlException or InvalidOperationException)
        {
            // The lock went with the connection.
        }
        await connection.DisposeAsync();
    }
}
