using System.ComponentModel;
using System.Diagnostics;
using Npgsql;
using Provenance.Benchmarks.Store;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Benchmarks.Peers;

/// <summary>Debian's Optuna and pagmo, and PostgreSQL's COPY.</summary>
internal sealed class Rivals
{
    private const string Python = "/usr/bin/python3";

    private readonly string pagmo;

    private Rivals(string pagmo) => this.pagmo = pagmo;

    public static async Task<Rivals> Prepare(string folder)
    {
        var pagmo = Path.Combine(folder, "pagmo_zdt1");
        try
        {
            await Bench.Measure(new ProcessStartInfo(Python, ["-c", "import optuna, psycopg2"]));
            await Bench.Measure(new ProcessStartInfo("g++", ["-O2", "-std=c++17", Source("pagmo_zdt1.cpp"), "-lpagmo", "-lboost_serialization", "-o", pagmo]));
        }
        catch (Exception missing) when (missing is InvalidOperationException or Win32Exception)
        {
            throw new InvalidOperationException("This needs Debian's python3-optuna, python3-psycopg2, libpagmo-dev and g++.", missing);
        }
        return new Rivals(pagmo);
    }

    public static Task<Measured> Optuna(string database, int trials)
    {
        var server = new NpgsqlConnectionStringBuilder(database);
        // Optuna has a table named studies too.
        var url = $"postgresql://{server.Username}@/{server.Database}?host={Uri.EscapeDataString(server.Host!)}&options=-csearch_path%3Dpublic";
        return Bench.Measure(new ProcessStartInfo(Python, [Source("optuna_zdt1.py"), url, $"{trials}"]));
    }

    public Task<Measured> Pagmo(int evaluations) => Bench.Measure(new ProcessStartInfo(pagmo, [$"{evaluations}"]));

    /// <summary>The seconds that one binary COPY takes to put the events, ready in memory, into the same table of another database.</summary>
    public static async Task<double> Copy(string from, string to, bool checksForeignKey)
    {
        await using var source = await Bench.Connect(from);
        await using var target = await Bench.Connect(to);
        if (!checksForeignKey)
            await target.Execute($"set session_replication_role = replica", CancellationToken.None);
        var clock = new Stopwatch();
        foreach (var table in new[] { "mt_streams", "mt_events" })
        {
            using var rows = new MemoryStream();
            await using (var read = await source.BeginRawBinaryCopyAsync($"copy provenance.{table} to stdout (format binary)"))
                await read.CopyToAsync(rows);

            clock.Restart();
            await using (var write = await target.BeginRawBinaryCopyAsync($"copy provenance.{table} from stdin (format binary)"))
                await write.WriteAsync(rows.GetBuffer().AsMemory(0, (int)rows.Length));
            clock.Stop();
        }
        return clock.Elapsed.TotalSeconds;
    }

    private static string Source(string file) => Repository.PathOf($"benchmarks/Provenance.Benchmarks/Peers/{file}");
}
