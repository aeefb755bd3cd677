using System.Text.Json;
using JasperFx;
using JasperFx.Events.Projections;
using Marten;
using Npgsql;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Journal;
using Provenance.Studies.Projections;
using Weasel.Core;

namespace Provenance.Studies.Store;

internal static class MartenConfiguration
{
    public static DocumentStore Build(NpgsqlDataSource source) => DocumentStore.For(options =>
    {
        options.Connection(source);
        options.DatabaseSchemaName = "provenance";
        // The files in migrations/ build the schema, and a test holds them to this configuration.
        options.AutoCreateSchemaObjects = AutoCreate.None;
        // AsInteger only keeps Marten from adding a converter of its own: the canonical one writes enumerations as text.
        options.UseSystemTextJsonForSerialization(new JsonSerializerOptions(CanonicalSerializer.Options), EnumStorage.AsInteger, Casing.CamelCase);

        foreach (var (name, type) in DecisionCodec.Types.ByName.Concat(JournalEntry.Types.ByName))
            options.Events.MapEventType(type, name);
        options.Projections.Add(new InlineProjection(), ProjectionLifecycle.Inline);
    });
}
