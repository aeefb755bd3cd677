using System.Net.Sockets;
using Marten;
using Npgsql;
using Provenance.Evolution.Defining;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Embedded;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Projections;

namespace Provenance.Studies.Store;

/// <summary>The PostgreSQL server that holds the studies. It is started, reached and migrated when it is first needed.</summary>
internal sealed class Database(DatabaseLocation location, Catalogs catalogs, TimeProvider clock) : IAsyncDisposable
{
    private static readonly TimeSpan RecoveryPoll = TimeSpan.FromMilliseconds(100), LongestWait = TimeSpan.FromMinutes(2);

    private readonly SemaphoreSlim opening = new(1);
    private readonly Lock building = new();
    private PrivateServer? privateServer;
    private NpgsqlConnectionStringBuilder? settings;
    private NpgsqlDataSource? source;
    private DocumentStore? marten;
    private volatile bool migrated;

    public TimeProvider Clock => clock;

    /// <summary>What gives the stored events their types and their meaning.</summary>
    public Catalogs Catalogs => catalogs;

    public DecisionProjection Decisions { get; } = new(catalogs);

    public NpgsqlDataSource Source => source ?? throw new InvalidOperationException("Open a connection first.");

    /// <summary>For writing. It takes a while to build, which commands that only read are spared.</summary>
    public DocumentStore Marten
    {
        get
        {
            lock (building)
                return marten ??= MartenConfiguration.Build(Source, catalogs, Decisions);
        }
    }

    public async ValueTask<NpgsqlConnection> Open(CancellationToken cancel)
    {
        if (!migrated)
            await Prepare(cancel);
        return await Connect(cancel);
    }

    public async Task<List<T>> Query<T>(FormattableString sql, Func<NpgsqlDataReader, T> read, CancellationToken cancel)
    {
        await using var connection = await Open(cancel);
        return await connection.Query(sql, read, cancel);
    }

    /// <summary>The first column of every row.</summary>
    public Task<List<T>> Column<T>(FormattableString sql, CancellationToken cancel) => Query(sql, row => row.GetFieldValue<T>(0), cancel);

    public DatabaseUnavailableException Unavailable(Exception cause)
    {
        var place = location.Url is null || settings is null
            ? $"The private database in {location.DataFolder}"
            : $"The database {settings.Database ?? settings.Username} at {settings.Host}:{settings.Port}";
        return new DatabaseUnavailableException($"{place} {(migrated ? "failed" : "cannot be used")}: {Outages.Reason(cause)}.", cause);
    }

    public async ValueTask DisposeAsync()
    {
        marten?.Dispose();
        if (source is not null)
            await source.DisposeAsync();
        if (privateServer is not null)
            await privateServer.DisposeAsync();
        opening.Dispose();
    }

    private async ValueTask<NpgsqlConnection> Connect(CancellationToken cancel)
    {
        var since = clock.GetTimestamp();
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return await source!.OpenConnectionAsync(cancel);
            }
            catch (NpgsqlException busy) when (busy.IsPoolExhausted() && clock.GetElapsedTime(since) < LongestWait)
            {
                // The driver has one time limit for reaching a server and for a turn in the pool, and a crowd needs more of the second.
            }
            catch (NpgsqlException fault) when (privateServer is not null
                && (attempt < 3 || (fault.SqlState == PostgresErrorCodes.CannotConnectNow && clock.GetElapsedTime(since) < LongestWait)))
            {
                // No one else would bring a private server back after a crash. If only one of its processes died, it recovers by itself.
                await Task.Delay(RecoveryPoll, cancel);
                await Revive(privateServer, cancel);
            }
        }
    }

    private async Task Revive(PrivateServer server, CancellationToken cancel)
    {
        try
        {
            await server.EnsureRunning(cancel);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Unavailable(fault);
        }
    }

    private async Task Prepare(CancellationToken cancel)
    {
        await opening.WaitAsync(cancel);
        try
        {
            if (migrated)
                return;
            if (location.Url is null)
                await (privateServer ??= new PrivateServer(location)).EnsureRunning(cancel);
            source ??= NpgsqlDataSource.Create(settings = ConnectionSettings.Tune(privateServer?.Settings ?? ConnectionSettings.Parse(location.Url!)));

            await using var connection = await Connect(cancel);
            await Migrations.Apply(connection, catalogs, location.Announce, cancel);
            migrated = true;
        }
        catch (Exception fault) when (fault is NpgsqlException or SocketException or TimeoutException or IOException or UnauthorizedAccessException)
        {
            throw Unavailable(fault);
        }
        finally
        {
            opening.Release();
        }
    }
}
