using System.Text.Json;
using System.Text.Json.Serialization;
using JasperFx;
using JasperFx.Events.Projections;
using Marten;
using Npgsql;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Projections;
using Weasel.Core;

namespace Provenance.Studies.Store;

internal static class MartenConfiguration
{
    public static DocumentStore Build(NpgsqlDataSource source) => DocumentStore.For(options =>
    {
        options.Connection(source);
        options.DatabaseSchemaName = "provenance";
        // Every session is part of a transaction that its first fault ends, so a retry could only hide that fault behind another.
        options.ConfigureWritePolly(_ => { });

        // The files in migrations/ build the schema, and a test holds them to this configuration.
        options.AutoCreateSchemaObjects = AutoCreate.None;
        // Marten removes any converter of enumerations, and with AsInteger adds none of its own, so the canonical one is put back.
        options.UseSystemTextJsonForSerialization(
            new JsonSerializerOptions(CanonicalSerializer.Options) { Converters = { new ShortForm.ByPlace() } }, EnumStorage.AsInteger, Casing.CamelCase,
            json => json.Converters.Insert(0, CanonicalSerializer.Options.Converters.OfType<JsonStringEnumConverter>().Single()));

        foreach (var (name, type) in DecisionCodec.Types.ByName.Concat(JournalEntry.Types.ByName))
            options.Events.MapEventType(type, name);
        options.Projections.Add(new InlineProjection(), ProjectionLifecycle.Inline);
    });
}
