using Npgsql;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Store;

/// <summary>Builds and upgrades the schema from the numbered files in migrations/, which are compiled in.</summary>
internal static class Migrations
{
    private const string Prefix = "migrations/";

    private static readonly string[] Names = [.. Resources.Under(Prefix).Order(StringComparer.Ordinal)];

    public static async Task Apply(NpgsqlConnection connection, CancellationToken cancel)
    {
        if ((await Pending(connection, cancel)).Count == 0)
            return;

        // Two commands may meet a new database at once; the second finds the work done.
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        await connection.Execute($"select pg_advisory_xact_lock({Locks.Schema}, 0)", cancel);
        foreach (var name in await Pending(connection, cancel))
        {
            await using var script = new NpgsqlCommand(Resources.Text(Prefix + name), connection);
            await script.ExecuteNonQueryAsync(cancel);
            await connection.Execute($"insert into provenance.migrations (name) values ({name})", cancel);
        }
        await transaction.CommitAsync(cancel);
    }

    private static async Task<List<string>> Pending(NpgsqlConnection connection, CancellationToken cancel)
    {
        var tables = await connection.Query($"select 1 from pg_tables where schemaname = 'provenance' and tablename = 'migrations'", _ => 1, cancel);
        var applied = tables is [] ? [] : await connection.Query($"select name from provenance.migrations", row => row.GetString(0), cancel);
        return applied.Except(Names).FirstOrDefault() is { } unknown
            ? throw new DatabaseUnavailableException($"The database was upgraded by a newer Provenance (migration {unknown}). Use that version or a later one.")
            : [.. Names.Except(applied)];
    }
}
