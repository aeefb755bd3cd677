using System.Text;
using Marten.Services;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;
using Provenance.Studies.Queries.Variants;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Tests.Store;

public class AppendTests(Postgres postgres)
{
    private readonly App app = postgres.App;

    [Fact]
    public async Task Marten_reads_whole_typed_events_and_psql_those_that_were_hashed()
    {
        // Its variables x1 to x30 stand in another order by name, and in yet another in jsonb.
        var file = App.Study("zdt1", evaluations: 30);
        var study = Guid.Parse(await app.Run(file));
        var hashed = App.Unbroken(file).ConvertAll(DecisionCodec.Encode);

        await using var session = app.Database.Marten.QuerySession();
        var typed = await session.Events.FetchStreamAsync(study);
        var rows = await app.Sql($"select data::text from provenance.events where stream_id = {study} order by version");

        Assert.Equal(hashed, typed.Select(stored => DecisionCodec.Encode((Decision)stored.Data)));
        Assert.Equal(hashed, rows.Select(json => CanonicalJson.Of(Encoding.UTF8.GetBytes(json))));
    }

    [Fact]
    public async Task The_projections_need_nothing_but_the_events_that_a_Marten_session_appends()
    {
        var study = Guid.Parse(await app.Submit(App.Study()));
        var decisions = App.Unbroken(App.Study());
        var version = 1;
        foreach (var step in new[] { decisions[1..21], decisions[21..22], decisions[22..] })
        {
            await using var connection = await app.Database.Open(CancellationToken.None);
            await using var transaction = await connection.BeginTransactionAsync();
            await using var session = app.Database.Marten.LightweightSession(SessionOptions.ForTransaction(transaction));
            version += step.Count;
            session.Events.Append(study, version, step);
            await session.SaveChangesAsync();
            await transaction.CommitAsync();
        }

        Assert.Null((await app.Send(new VerifyStudy($"{study}"))).Fault);
        Assert.Equal(App.UnbrokenFingerprint(App.Study()), (await app.Show($"{study}")).Fingerprint);
    }

    [Fact]
    public async Task A_writer_with_a_stale_version_is_refused()
    {
        var study = Guid.Parse(await app.Submit(App.Study()));
        var births = App.Unbroken(App.Study())[1..11];

        await app.Append(study, after: 1, births);

        await Assert.ThrowsAsync<ConflictException>(() => app.Append(study, after: 1, births));
        Assert.Null((await app.Send(new VerifyStudy($"{study}"))).Fault);
    }

    [Fact]
    public async Task A_role_with_no_special_rights_can_append_and_a_users_trigger_sees_every_event()
    {
        var location = await postgres.NewDatabase();
        var role = new SqlText($"ann_{Guid.NewGuid():N}");
        var settings = ConnectionSettings.Parse(location.Url!);
        await app.Sql($"create role {role} login");
        await app.Sql($"alter database {new SqlText(settings.Database!)} owner to {role}");
        settings.Username = role.Text;
        await using var own = new App(location with { Url = settings.ConnectionString });

        await own.Sql($"create table provenance.seen (version bigint)");
        await own.Sql($"""
            create function provenance.see() returns trigger language plpgsql as 'begin insert into provenance.seen values (new.version); return new; end'
            """);
        await own.Sql($"""
            create trigger see after insert on provenance.mt_events for each row when (new.type = 'variant_evaluated') execute function provenance.see()
            """);
        await own.Run(App.Study(evaluations: 600, population: 200));

        Assert.Equal(600, (await own.Sql($"select version::text from provenance.seen")).Count);
    }

    [Theory]
    [InlineData("""{"x1": 0.5}""")]
    [InlineData("""{"x1": 0.5, "x2": "text"}""")]
    [InlineData("""{"x1": 0.5, "x2": 1e999}""")]
    [InlineData("""{"x1": 0.5, "x2": 0.5, "x3": 0.5}""")]
    [InlineData("[0.5, 0.5]")]
    [InlineData("null")]
    public async Task Variables_that_were_edited_are_named_as_damage(string variables)
    {
        var study = await app.Run(App.Study("bnh", evaluations: 10));
        await app.Sql($"""
            update provenance.mt_events set data = jsonb_set(data, array['variables'], {variables}::jsonb)
            where stream_id = {Guid.Parse(study)} and version = 4
            """);

        Assert.Equal(4, (await app.Send(new VerifyStudy(study))).Fault?.Event);
        var refusal = await Assert.ThrowsAsync<DamagedRecordException>(() => app.Send(new GetVariant(study, 3)));
        Assert.Contains("damaged at event 4", refusal.Message, StringComparison.Ordinal);
    }
}
