using System.ComponentModel;
using System.Diagnostics;
using Npgsql;
using Provenance.Benchmarks.Store;

namespace Provenance.Benchmarks.Peers;

/// <summary>Debian's Optuna and pagmo.</summary>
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

    public static Task<Measured> OptunaOnJournal(string file, int trials) =>
        Bench.Measure(new ProcessStartInfo(Python, [Source("optuna_zdt1.py"), file, $"{trials}"]));

    public static Task<Measured> OptunaOnPostgres(string database, int trials)
    {
        var server = new NpgsqlConnectionStringBuilder(database);
        // Optuna has a table named studies too.
        var url = $"postgresql://{server.Username}@/{server.Database}?host={Uri.EscapeDataString(server.Host!)}&options=-csearch_path%3Dpublic";
        return Bench.Measure(new ProcessStartInfo(Python, [Source("optuna_zdt1.py"), url, $"{trials}"]));
    }

    public Task<Measured> Pagmo(int evaluations) => Bench.Measure(new ProcessStartInfo(pagmo, [$"{evaluations}"]));

    private static string Source(string file) => Repository.PathOf($"benchmarks/Provenance.Benchmarks/Peers/{file}");
}
