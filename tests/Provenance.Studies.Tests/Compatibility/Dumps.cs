using System.Diagnostics;
using Npgsql;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Tests.Compatibility;

/// <summary>The files that earlier versions stored.</summary>
internal static class Dumps
{
    public static string PathOf(string name) => Repository.PathOf($"tests/Provenance.Studies.Tests/Compatibility/{name}");

    /// <summary>A new database that holds the dump.</summary>
    public static async Task<DatabaseLocation> Restore(Postgres postgres, string dump)
    {
        var database = await postgres.NewDatabase();
        var settings = new NpgsqlConnectionStringBuilder(database.Url);
        string[] arguments = ["--no-owner", "-h", settings.Host!, "-p", $"{settings.Port}", "-U", settings.Username!, "-d", settings.Database!, PathOf(dump)];
        var restored = await Executable.Run(new ProcessStartInfo("pg_restore", arguments) { Environment = { ["PGPASSWORD"] = settings.Password } });
        restored.Succeeded();
        return database;
    }
}
