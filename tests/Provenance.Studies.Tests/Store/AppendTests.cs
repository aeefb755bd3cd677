using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Tests.Store;

/// <summary>A few events go through a Marten session, and many by COPY. No reader may be able to tell.</summary>
public class AppendTests(Postgres postgres)
{
    private readonly App app = postgres.App;

    [Theory]
    [InlineData(10)]
    [InlineData(BulkAppend.FewestEvents)]
    public async Task Marten_reads_what_was_appended_and_a_writer_with_a_stale_version_is_refused(int count)
    {
        var study = Guid.Parse(await app.Submit(App.Study()));
        var decisions = App.Unbroken(App.Study(), 300)[..(count + 2)];
        async Task Append(int after, int upTo)
        {
            using var tail = new StreamTail();
            decisions[..after].ForEach(tail.Pass);
            decisions[after..upTo].ForEach(tail.Add);
            await using var transaction = await StudyTransaction.Begin(app.Database, study, CancellationToken.None);
            await transaction.Append(tail.Take(), CancellationToken.None);
            await transaction.Commit(CancellationToken.None);
        }

        await Append(1, count + 1);
        await Assert.ThrowsAsync<ConflictException>(() => Append(1, count + 1));
        await Append(count + 1, count + 2);

        await using var session = app.Database.Marten.QuerySession();
        var events = await session.Events.FetchStreamAsync(study);
        Assert.Equal(decisions.Select((decision, i) => (i + 1L, decision.GetType())), events.Select(stored => (stored.Version, stored.Data.GetType())));
        Assert.Equal(events.Select(stored => stored.Sequence).Order(), events.Select(stored => stored.Sequence));
        Assert.Single(await app.Sql($"""
            select distinct to_jsonb(e) - array['seq_id', 'id', 'version', 'data', 'type', 'timestamp'] from provenance.mt_events e where stream_id = {study}
            """));
    }

    /// <summary>COPY goes without the check of each row's foreign key only where the role may ask for that, and no trigger would be lost.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_role_with_no_special_rights_can_append_and_a_users_trigger_sees_every_event(bool isSuperuser)
    {
        var location = await postgres.NewDatabase();
        var role = new SqlText($"ann_{Guid.NewGuid():N}");
        var settings = ConnectionSettings.Parse(location.Url!);
        await app.Sql($"create role {role} login {new SqlText(isSuperuser ? "superuser" : "")}");
        await app.Sql($"alter database {new SqlText(settings.Database!)} owner to {role}");
        settings.Username = role.Text;
        await using var own = new App(location with { Url = settings.ConnectionString });
        var file = App.Study(evaluations: 600, population: 200);
        await own.Run(file);

        await own.Sql($"create table provenance.seen (version bigint)");
        await own.Sql($"""
            create function provenance.see() returns trigger language plpgsql as 'begin insert into provenance.seen values (new.version); return new; end'
            """);
        await own.Sql($"""
            create trigger see after insert on provenance.mt_events for each row when (new.type = 'variant_evaluated') execute function provenance.see()
            """);
        await own.Run(file);

        Assert.Equal(600, (await own.Sql($"select version::text from provenance.seen")).Count);
    }
}
