using System.Text;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;
using Provenance.Studies.Queries.Variants;

namespace Provenance.Studies.Tests.Store;

public class ShortFormTests(Postgres postgres)
{
    private readonly App app = postgres.App;

    [Fact]
    public async Task Rows_leave_out_the_names_and_the_view_gives_psql_the_events_that_were_hashed()
    {
        // Its variables x1 to x30 stand in another order by name, and in yet another in jsonb.
        var file = App.Study("zdt1", evaluations: 30);
        var study = Guid.Parse(await app.Run(file));

        var rows = await app.Sql($"select data::text from provenance.mt_events where stream_id = {study} and type = 'variant_mutated'");
        var whole = await app.Sql($"select data::text from provenance.events where stream_id = {study} order by version");

        Assert.All(rows, row => Assert.Matches("\"variables\": \\[", row));
        Assert.NotEmpty(rows);
        Assert.Equal(App.Unbroken(file).Select(DecisionCodec.Encode), whole.Select(json => CanonicalJson.Of(Encoding.UTF8.GetBytes(json))));
    }

    [Theory]
    [InlineData("[0.5]")]
    [InlineData("[0.5, \"text\"]")]
    [InlineData("[0.5, 1e999]")]
    [InlineData("[0.5, 0.5, 0.5]")]
    [InlineData("null")]
    public async Task A_list_of_variables_that_was_edited_is_named_as_damage(string list)
    {
        var study = await app.Run(App.Study("bnh", evaluations: 10));
        await app.Sql($"""
            update provenance.mt_events set data = jsonb_set(data, array['variables'], {list}::jsonb) where stream_id = {Guid.Parse(study)} and version = 4
            """);

        Assert.Equal(4, (await app.Send(new VerifyStudy(study))).Fault?.Event);
        var refusal = await Assert.ThrowsAsync<DamagedRecordException>(() => app.Send(new GetVariant(study, 3)));
        Assert.Contains("damaged at event 4", refusal.Message, StringComparison.Ordinal);
    }
}
