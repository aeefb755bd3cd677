using System.Diagnostics;
using System.Text.Json.Nodes;
using Npgsql;
using Provenance.Marine.Studies.Problems;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Embedded;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Benchmarks.Store;

/// <param name="Megabytes">The most memory that the process held.</param>
internal sealed record Measured(double Seconds, double Megabytes, string Output)
{
    public JsonNode Json => JsonNode.Parse(Output)!;
}

/// <summary>A private PostgreSQL with its default settings, fsync on, and the executable to run against it.</summary>
internal sealed class Bench : IAsyncDisposable
{
    private readonly PrivateServer server;

    private Bench() => server = new PrivateServer(new DatabaseLocation(null, Folder));

    public string Folder { get; } = Directory.CreateTempSubdirectory("provenance-").FullName;

    public static async Task<Bench> Start()
    {
        var bench = new Bench();
        await bench.server.EnsureRunning(CancellationToken.None);
        return bench;
    }

    public static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    public static async Task<NpgsqlConnection> Connect(string database)
    {
        var connection = new NpgsqlConnection($"{database};Command Timeout=0;Pooling=false");
        await connection.OpenAsync();
        return connection;
    }

    public static ProcessStartInfo Provenance(params IEnumerable<string> arguments) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "provenance.dll"), .. arguments, "--json"])
        { RedirectStandardOutput = true, RedirectStandardError = true };

    /// <summary>Runs a program to its end.</summary>
    public static async Task<Measured> Measure(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var (ended, peak) = (process.WaitForExitAsync(), 0L);
        while (await Task.WhenAny(ended, Task.Delay(50)) != ended)
            peak = Math.Max(peak, PeakOf(process));
        return process.ExitCode == 0
            ? new Measured(clock.Elapsed.TotalSeconds, peak / 1e6, await output)
            : throw new InvalidOperationException($"{start.FileName} failed: {await errors}{await output}");
    }

    /// <returns>The connection string of a new database.</returns>
    public async Task<string> NewDatabase(bool withSchema = true)
    {
        var settings = server.Settings;
        await using var connection = await Connect(settings.ConnectionString);
        settings.Database = $"bench_{Guid.NewGuid():N}";
        settings.Host = OperatingSystem.IsLinux() ? server.Folder : settings.Host;
        await connection.Execute($"create database {new SqlText(settings.Database)}", CancellationToken.None);

        await using var fresh = await Connect(settings.ConnectionString);
        if (withSchema)
            await Migrations.Apply(fresh, MarineCatalogs.All, announce: _ => { }, CancellationToken.None);
        await fresh.Execute($"checkpoint", CancellationToken.None);
        return settings.ConnectionString;
    }

    public async Task Drop(string database)
    {
        await using var connection = await Connect(server.Settings.ConnectionString);
        var name = new SqlText(new NpgsqlConnectionStringBuilder(database).Database!);
        await connection.Execute($"drop database {name} with (force)", CancellationToken.None);
    }

    /// <summary>A study file named zdt1-EVALUATIONS: NSGA-II with 100 members on ZDT1 with 30 variables.</summary>
    public async Task<string> Zdt1(int evaluations)
    {
        var file = Path.Combine(Folder, $"zdt1-{evaluations}.yaml");
        await File.WriteAllTextAsync(file, $"{{seed: 1, problem: {{type: zdt1}}, stop: {{evaluations: {evaluations}}}}}");
        return file;
    }

    public async Task<Measured> RecordZdt1(string database, int evaluations) =>
        await Measure(Provenance("run", await Zdt1(evaluations), "--database", database));

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        Directory.Delete(Folder, recursive: true);
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
