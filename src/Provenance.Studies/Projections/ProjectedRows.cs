using Npgsql;
using Provenance.Studies.Store;

namespace Provenance.Studies.Projections;

internal static class ProjectedRows
{
    /// <summary>Deletes all that was projected from a study's decisions, but for its own row.</summary>
    public static async Task Delete(NpgsqlConnection connection, Guid study, CancellationToken cancel)
    {
        foreach (var table in new SqlText[] { new("variants"), new("generations"), new("front") })
            await connection.Execute($"delete from provenance.{table} where study = (select key from provenance.studies where id = {study})", cancel);
    }
}
