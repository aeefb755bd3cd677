using JasperFx;
using Marten;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Weasel.Core;
using Weasel.Core.Migrations;

namespace Provenance.Library;

/// <summary>Lets a Marten store of your own read the streams of studies.</summary>
public static class MartenReading
{
    /// <summary>
    /// Points the store at Provenance's events and gives it their types. It sets the store's serializer, and keeps
    /// Marten from changing any table by itself.
    /// </summary>
    /// <param name="extensions">Those of <see cref="Study.Extensions"/> whose events are to be read too.</param>
    /// <exception cref="StudyException">One of them cannot be registered.</exception>
    public static void ReadProvenanceEvents(this StoreOptions options, params IReadOnlyList<Kind> extensions) =>
        MartenConfiguration.ReadProvenanceEvents(options, Engine.CatalogsWith(extensions));

    /// <summary>The stream of a study's journal. Its decisions are the stream with the study's own id.</summary>
    public static Guid JournalOf(Guid study) => JournalEntry.StreamOf(study);

    /// <summary>Creates or updates the tables of the store's own documents, and leaves Provenance's schema as it is.</summary>
    public static async Task CreateOwnTablesAsync(this IDocumentStore store, CancellationToken cancellationToken = default)
    {
        var database = store.Storage.Database;
        var ours = store.Options.Events.DatabaseSchemaName;
        var own = database.AllObjects().Where(item => item.Identifier.Schema != ours).ToArray();
        if (own.Length == 0)
            throw new StudyException("The store has no schema of its own. Set its DatabaseSchemaName.");

        await using var connection = database.CreateConnection();
        await connection.OpenAsync(cancellationToken).ConfigureAwait(false);
        var migration = await SchemaMigration.DetermineAsync(connection, cancellationToken, own).ConfigureAwait(false);
        var silent = new DefaultMigrationLogger(TextWriter.Null);
        await database.Migrator.ApplyAllAsync(connection, migration, AutoCreate.CreateOrUpdate, silent, cancellationToken).ConfigureAwait(false);
    }
}
