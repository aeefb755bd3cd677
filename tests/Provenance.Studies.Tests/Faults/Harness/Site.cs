using System.Data.Common;
using System.Diagnostics;
using Provenance.Numerics;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Embedded;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Tests.Faults.Harness;

/// <summary>A PostgreSQL that may be harmed: the product's private one, or a server that it is told of and that an operator restarts.</summary>
internal sealed class Site : IAsyncDisposable
{
    private static readonly SqlText Backends =
        new("select pid from pg_stat_activity where application_name = 'provenance' and backend_type = 'client backend'");

    private readonly Scratch scratch = new();
    private readonly List<Executable> started = [];
    private readonly PrivateServer server;

    /// <param name="dataFolder">By default a temporary one.</param>
    public Site(bool isPrivate, string? dataFolder = null)
    {
        var own = new DatabaseLocation(null, dataFolder ?? scratch["data"]);
        server = new PrivateServer(own);
        var address = $"Host={server.Folder};Username={ServerFolder.Role};Database=postgres";
        Location = isPrivate ? own : own with { Url = address };
        Witness = new App(own with { Url = $"{address};Application Name=witness" });
    }

    public DatabaseLocation Location { get; }

    /// <summary>Reads and writes as another user would, and never starts the server, which is the product's or the operator's to do.</summary>
    public App Witness { get; }

    public string Cluster => Path.Combine(server.Folder, "data");

    public Scratch Files => scratch;

    /// <returns>The default while the database is away.</returns>
    public static async Task<T?> Try<T>(Func<Task<T>> request)
    {
        try
        {
            return await request();
        }
        catch (Exception away) when (away is DatabaseUnavailableException or DbException)
        {
            return default;
        }
    }

    /// <summary>Repeats a request until the database answers it.</summary>
    public static async Task<T> Insist<T>(Func<Task<T>> request) where T : class => (await Eventually.Get(() => Try(request), answer => answer is not null))!;

    public Executable Start(params IEnumerable<string> arguments)
    {
        var start = Executable.Provenance(Location, arguments);
        // A killed process cannot remove its temporary files.
        start.Environment["TMPDIR"] = scratch.Path;
        started.Add(new Executable(start));
        return started[^1];
    }

    public Task<Finished> Run(params IEnumerable<string> arguments) => Start(arguments).Finish();

    /// <summary>What the operator of a named server does.</summary>
    public Task RestartIfNamed() => Location.Url is null ? Task.CompletedTask : KeepRunning();

    /// <summary>From here on the server runs, whether or not a command uses it.</summary>
    public async Task KeepRunning()
    {
        await server.EnsureRunning(CancellationToken.None);
        await Insist(() => Witness.Send(new CheckDatabase()));
    }

    public async Task<int> CountConnections() => (await Witness.Sql($"{Backends}")).Count;

    public Task KillPostmaster() => Kill(server.Postmaster!.ProcessId);

    /// <summary>One that serves the product: if there is such a one, one that is in a transaction or a statement.</summary>
    public async Task KillBackend(Draws draws)
    {
        var backends = await Insist(() => Witness.Database.Column<int>(
            $"{Backends} order by state = 'idle' fetch first row with ties", CancellationToken.None));
        await Kill(backends[draws.Below(backends.Count)]);
    }

    public async ValueTask DisposeAsync()
    {
        started.ForEach(process => process.Dispose());
        await Witness.DisposeAsync();
        // Only a user of the server can stop it.
        if (server.Postmaster is not null)
            await server.EnsureRunning(CancellationToken.None);
        await server.DisposeAsync();
        scratch.Dispose();
    }

    private static async Task Kill(int id)
    {
        using var process = Process.GetProcessById(id);
        Assert.StartsWith("postgres", process.ProcessName, StringComparison.Ordinal);
        process.Kill();
        await Eventually.Get(() => Task.FromResult(IsAlive(id)), alive => !alive);
    }

    private static bool IsAlive(int id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/stat").Split(' ')[2] != "Z";
        }
        catch (IOException)
        {
            return false;
        }
    }
}
