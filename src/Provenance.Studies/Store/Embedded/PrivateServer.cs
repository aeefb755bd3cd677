using Npgsql;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Store.Embedded;

/// <summary>
/// One command's use of the private database. Every user holds a shared lock on one file, and whoever
/// can lock it alone when leaving was the last, and stops the server. The system frees a killed command's locks.
/// </summary>
internal sealed class PrivateServer : IAsyncDisposable
{
    private const int MostRetries = 19;

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(20);

    private readonly string home;
    private readonly ServerFolder server;
    private readonly FolderHandle socketFolder;
    private FileStream? usersLock;

    public PrivateServer(DatabaseLocation location)
    {
        home = Path.Combine(location.DataFolder, "database");
        Folder = Path.Combine(home, "server");
        Directory.CreateDirectory(Folder);
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(home, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        server = new ServerFolder(Folder, location);
        socketFolder = new FolderHandle(Folder, inheritable: false);
    }

    /// <summary>On Linux, where the socket is.</summary>
    public string Folder { get; }

    public Postmaster? Postmaster => Postmaster.Of(server.Cluster);

    /// <summary>How this process reaches the running server.</summary>
    public NpgsqlConnectionStringBuilder Settings => OperatingSystem.IsLinux()
        ? new() { Host = socketFolder.Path, Username = ServerFolder.Role, Database = "postgres" }
        : new()
        {
            Host = "127.0.0.1",
            Port = Postmaster!.Port,
            Username = ServerFolder.Role,
            Password = server.Password,
            Database = "postgres",
        };

    public async Task EnsureRunning(CancellationToken cancel)
    {
        await using var turn = await WaitForTurn(cancel);
        usersLock ??= Lock("users.lock", FileShare.Read);
        var refusals = 0;
        while (Postmaster is not { IsReady: true })
        {
            try
            {
                // A command that was killed may have left the server starting or stopping.
                await (Postmaster switch
                {
                    null => server.Start(),
                    { State: "stopping" } => server.Stop(),
                    _ => Task.Delay(Poll, cancel),
                });
            }
            catch (DatabaseUnavailableException refusal)
                when (refusals < MostRetries && refusal.Message.Contains("still in use", StringComparison.Ordinal))
            {
                refusals++;
                // The children of a killed server take a moment to notice.
                await Task.Delay(TimeSpan.FromMilliseconds(250), cancel);
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        socketFolder.Dispose();
        if (usersLock is null || !Directory.Exists(home))
            return;

        await using var turn = await WaitForTurn(CancellationToken.None);
        await usersLock.DisposeAsync();
        usersLock = null;
        await using var alone = TryLock("users.lock");
        if (alone is not null && Postmaster is not null)
            await server.Stop();
    }

    /// <summary>Joining, leaving, starting and stopping happen one at a time.</summary>
    private async Task<FileStream> WaitForTurn(CancellationToken cancel)
    {
        while (true)
        {
            if (TryLock("turn.lock") is { } turn)
                return turn;
            await Task.Delay(Poll, cancel);
        }
    }

    private FileStream? TryLock(string name)
    {
        try
        {
            return Lock(name, FileShare.None);
        }
        catch (IOException) when (File.Exists(Path.Combine(home, name)))
        {
            return null;
        }
    }

    private FileStream Lock(string name, FileShare share) =>
        new(Path.Combine(home, name), FileMode.OpenOrCreate, FileAccess.Read, share);
}
