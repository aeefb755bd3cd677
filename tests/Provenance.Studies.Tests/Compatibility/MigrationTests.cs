using System.Text.Json.Nodes;
using Npgsql;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;
using Provenance.Studies.Queries.Convergence;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Tests.Compatibility;

/// <summary>
/// Version 0.1.0 stored the dump in version-0.1.0, with events in its short form, and gave the answers and the fingerprints.
/// They are never written again.
/// </summary>
public class MigrationTests(Postgres postgres)
{
    private const string Stored = "b10f21be1b789bd3b59f3d71092e810143afe56207f635a7f89b59d80be34ed2";
    private const string Extended = "9961e7fb2e3e5e7dd1178fe9ce91a6ccb6d0c7c489df09bd08c90640a1822129";
    private const string Forked = "7f01e56923ae67d898159dea778d9865c58d7593c860cec30c6a954e2ca5c7c9";

    [Fact]
    public async Task A_database_gives_the_answers_that_it_gave_and_its_study_verifies_extends_and_forks()
    {
        var database = await Dumps.Restore(postgres, "version-0.1.0/database.dump");

        foreach (var (command, answer) in JsonNode.Parse(await File.ReadAllTextAsync(Dumps.PathOf("version-0.1.0/answers.json")))!.AsObject())
            Assert.True(JsonNode.DeepEquals(answer, (await Executable.Run(database, [.. command.Split(' '), "--json"])).Succeeded().Json), command);

        await using var app = new App(database);
        Assert.Null((await app.Send(new VerifyStudy("species"))).Fault);
        Assert.Equal((true, Stored), await Verify(app, "long"));

        await app.Send(new RunStudy("long", App.Author) { Evaluations = 1200 });
        var fork = await app.Send(new ForkStudy("long", 1010, App.Author) { Seed = 5, Evaluations = 1100 });
        await app.Send(new RunStudy($"{fork}", App.Author));
        Assert.Equal((true, Extended), await Verify(app, "long"));
        Assert.Equal((true, Forked), await Verify(app, $"{fork}"));
    }

    [Fact]
    public async Task A_migration_that_is_killed_leaves_the_database_as_it_was_and_the_next_command_does_it()
    {
        var database = await Dumps.Restore(postgres, "version-0.1.0/database.dump");
        await using var connection = await Connect(database);
        var before = await Contents(connection);

        // The migration has rewritten the events and the variants when it comes to wait for this table.
        await using (var blocking = await connection.BeginTransactionAsync())
        {
            await connection.Execute($"lock table provenance.front in access share mode", CancellationToken.None);
            using var migrating = new Executable(Executable.Provenance(database, "list"));
            await Eventually.Get(
                () => Texts(connection, $"select pid::text from pg_locks where not granted and relation = 'provenance.front'::regclass"),
                waiting => waiting.Count > 0);
            await migrating.Kill();
        }

        Assert.Equal(before, await Contents(connection));
        await using var app = new App(database);
        Assert.Equal((true, Stored), await Verify(app, "long"));
    }

    [Fact]
    public async Task A_database_is_not_upgraded_under_a_study_that_an_older_version_is_running()
    {
        var database = await Dumps.Restore(postgres, "version-0.1.0/database.dump");
        await using var driver = await Connect(database);
        await using var app = new App(database);
        await driver.Execute($"select pg_advisory_lock({Locks.Driver}, key) from provenance.studies where name = 'long'", CancellationToken.None);

        var refusal = await Assert.ThrowsAsync<DatabaseUnavailableException>(() => app.Send(new CheckDatabase()));
        await driver.Execute($"select pg_advisory_unlock_all()", CancellationToken.None);

        Assert.Contains("an older Provenance is running study", refusal.Message, StringComparison.Ordinal);
        Assert.Equal((true, Stored), await Verify(app, "long"));
    }

    [Fact]
    public async Task A_damaged_study_is_named_and_does_not_keep_the_others_shut()
    {
        var database = await Dumps.Restore(postgres, "version-0.1.0/database.dump");
        await using var connection = await Connect(database);
        await connection.Execute($"""
            update provenance.mt_events set data = data - 'survivors'
            where type = 'population_replaced' and stream_id = (select id from provenance.studies where name = 'species')
            """, CancellationToken.None);
        var said = new List<string>();
        await using var app = new App(database with { Announce = said.Add });

        Assert.Equal((true, Stored), await Verify(app, "long"));
        Assert.Contains(said, line => line.Contains("cannot be read to its end", StringComparison.Ordinal));
        Assert.NotEmpty((await app.Show("species")).Front!);
        await Assert.ThrowsAsync<DamagedRecordException>(() => app.Send(new GetConvergence("species", Paging.Everything)));
    }

    private static async Task<(bool, string)> Verify(App app, string study)
    {
        var verification = await app.Send(new VerifyStudy(study));
        return (verification.Verified, verification.Fingerprint);
    }

    private static async Task<NpgsqlConnection> Connect(DatabaseLocation database)
    {
        var connection = new NpgsqlConnection(database.Url);
        await connection.OpenAsync();
        return connection;
    }

    private static Task<List<string>> Contents(NpgsqlConnection connection) => Texts(connection, $"""
        select e::text from provenance.mt_events e union all select v::text from provenance.variants v
        union all select f::text from provenance.front f union all select name from provenance.migrations order by 1
        """);

    private static Task<List<string>> Texts(NpgsqlConnection connection, FormattableString query) =>
        connection.Query(query, row => row.GetString(0), CancellationToken.None);
}
