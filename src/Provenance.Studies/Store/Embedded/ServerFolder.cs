using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Store.Embedded;

/// <summary>
/// Makes, starts and stops the PostgreSQL server of one folder. On Linux it listens on a socket in that
/// folder only; elsewhere on a loopback port, with a password that lies in the folder.
/// </summary>
internal sealed class ServerFolder(string path, DatabaseLocation location)
{
    public const string Role = "provenance";

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(4);
    private static readonly TimeSpan OrderlyStop = TimeSpan.FromSeconds(10);

    private string? binaries;

    /// <summary>PostgreSQL refuses to run as root.</summary>
    public static bool NeedsOtherAccount => OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess;

    public string Cluster => Path.Combine(path, "data");

    public string Password => File.ReadAllText(PasswordFile);

    private string PasswordFile => Path.Combine(path, "password");

    private string LogFile => Path.Combine(path, "server.log");

    /// <summary>The account that runs the server; null for the user's own.</summary>
    private static string? Account
    {
        get
        {
            if (!NeedsOtherAccount)
                return null;
            var hasPostgres = File.ReadLines("/etc/passwd")
                .Any(line => line.StartsWith("postgres:", StringComparison.Ordinal));
            return hasPostgres ? "postgres" : "nobody";
        }
    }

    public async Task Start()
    {
        if (!Directory.Exists(Cluster))
            await Create();

        Postmaster.Disown(Cluster);
        File.Delete(Path.Combine(path, ".s.PGSQL.5432.lock"));
        File.Delete(LogFile + ".old");
        if (File.Exists(LogFile))
            File.Move(LogFile, LogFile + ".old");

        // chown takes as long as a start, so it is tried only after a failure. A copied folder needs it.
        var (started, output) = await Launch();
        if (!started && await ChangeOwner())
            (started, output) = await Launch();
        if (!started)
            throw Failure("did not start", File.Exists(LogFile) ? await File.ReadAllTextAsync(LogFile) : output);
    }

    public async Task Stop()
    {
        var (signalled, _) = await Run(
            "pg_ctl", folder => ["stop", "--no-wait", "--mode=fast", "-D", Path.Combine(folder, "data")]);
        for (var waited = Stopwatch.StartNew(); signalled && Postmaster.Of(Cluster) is not null; await Task.Delay(Poll))
        {
            // PostgreSQL 15 can hang for ever when it is told to stop while it recovers from the death of one of its
            // processes. To stop it with no checkpoint loses nothing, since the next start replays the log.
            if (waited.Elapsed > OrderlyStop)
            {
                await Run(
                    "pg_ctl", folder => ["stop", "--wait", "--mode=immediate", "-D", Path.Combine(folder, "data")]);
                return;
            }
        }
    }

    /// <summary>
    /// pg_ctl reports a failure, but checks for success only ten times a second, so this polls faster.
    /// </summary>
    private async Task<(bool Started, string Output)> Launch()
    {
        var server = await Program("postgres");
        var control = Run("pg_ctl", folder =>
        [
            "start", "--wait", "--timeout=600",
            "-p", server,
            "-D", Path.Combine(folder, "data"),
            "-l", Path.Combine(folder, "server.log"),
            "-o", OperatingSystem.IsLinux()
                ? $"-c listen_addresses= -k {folder}"
                : $"-c listen_addresses=127.0.0.1 -c unix_socket_directories= -p {FreePort()}",
        ]);
        while (await Task.WhenAny(control, Task.Delay(Poll)) != control)
        {
            if (Postmaster.Of(Cluster) is { IsReady: true })
                return (true, "");
        }
        return await control;
    }

    /// <summary>
    /// The cluster gets its real name only when it is whole, so a command that is killed here leaves no half of one.
    /// </summary>
    private async Task Create()
    {
        binaries = await PostgresBinaries.Obtain(null, location);
        location.Announce($"Setting up a private database in {location.DataFolder}.");
        var draft = $"draft-{Guid.NewGuid():N}";
        await File.WriteAllTextAsync(PasswordFile, RandomNumberGenerator.GetHexString(64));
        await ChangeOwner();

        var (created, output) = await Run("initdb", folder =>
        [
            "-D", Path.Combine(folder, draft), "-U", Role, $"--pwfile={Path.Combine(folder, "password")}",
            "--auth-local=trust", "--auth-host=scram-sha-256", "--encoding=UTF8", "--locale=C",
        ]);
        if (!created)
            throw Failure("could not be set up", output);

        // No query here runs long enough to repay its compilation.
        await File.AppendAllTextAsync(Path.Combine(path, draft, "postgresql.conf"), "jit = off\n");
        Directory.Move(Path.Combine(path, draft), Cluster);
        foreach (var abandoned in Directory.GetDirectories(path, "draft-*"))
            Directory.Delete(abandoned, recursive: true);
    }

    /// <returns>False if the server runs under this account.</returns>
    private async Task<bool> ChangeOwner() =>
        Account is { } account && (await Programs.Run("chown", ["-R", account, path])).Succeeded;

    private async Task<string> Program(string name)
    {
        if (binaries is null)
        {
            var major = int.Parse(File.ReadAllText(Path.Combine(Cluster, "PG_VERSION")), CultureInfo.InvariantCulture);
            binaries = await PostgresBinaries.Obtain(major, location);
        }
        return Programs.Find(name, [binaries])!;
    }

    private async Task<(bool Succeeded, string Output)> Run(string program, Func<string, string[]> arguments)
    {
        var file = await Program(program);
        using var folder = new FolderHandle(path, inheritable: true);
        return await Programs.Run(file, arguments(folder.Path), Account);
    }

    private DatabaseUnavailableException Failure(string what, string output)
    {
        var cause = Disks.IsFullUnder(path) ? "its disk is full." : CauseIn(output);
        return new DatabaseUnavailableException($"The private database in {location.DataFolder} {what}: {cause}");
    }

    /// <summary>
    /// The last lines of a log say only that the server gave up, and those who tried to connect meanwhile add errors of
    /// their own.
    /// </summary>
    private static string CauseIn(string log)
    {
        var errors =
            from line in log.Split('\n')
            let parts = line.Split(["FATAL:", "PANIC:"], 2, StringSplitOptions.TrimEntries)
            where parts.Length == 2 && !parts[1].StartsWith("the database system is", StringComparison.Ordinal)
            select parts[1];
        return errors.LastOrDefault() ?? Programs.LastLines(log);
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
