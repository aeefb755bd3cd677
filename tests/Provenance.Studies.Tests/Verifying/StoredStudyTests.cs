using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;

namespace Provenance.Studies.Tests.Verifying;

/// <summary>Someone with psql edits a stored study.</summary>
public class StoredStudyTests(Postgres postgres)
{
    private readonly App app = postgres.App;

    [Theory]
    [InlineData(StreamKind.Decisions)]
    [InlineData(StreamKind.Journal)]
    public async Task Changing_dropping_or_swapping_any_one_event_fails_at_that_event(StreamKind kind)
    {
        var study = await app.Run(App.Study(evaluations: 8, population: 4));
        await app.Send(new AddNote(study, 3, "A remark.", App.Author));
        await app.Send(new ChooseVariant(study, 3, "A reason.", App.Author));
        var sound = await app.Send(new VerifyStudy(study));
        var (stream, events) = kind == StreamKind.Journal
            ? (JournalEntry.StreamOf(Guid.Parse(study)), sound.JournalEntries)
            : (Guid.Parse(study), sound.Events);
        async Task AssertFailsAt(int number) =>
            Assert.Equal((kind, number), (await app.Send(new VerifyStudy(study))).Fault is { } fault ? (fault.Stream, fault.Event) : default);

        for (var n = 1; n <= events; n++)
        {
            // Puts a 1 before the last whole number, which every event has.
            var original = (await app.Sql($"select data::text from provenance.mt_events where stream_id = {stream} and version = {n}"))[0];
            await SetData(stream, n, original.Insert(System.Text.RegularExpressions.Regex.Matches(original, "(?<=\": )[0-9]+[,}]")[^1].Index, "1"));
            await AssertFailsAt(n);
            await SetData(stream, n, original);

            await Renumber(stream, n, 0);
            await AssertFailsAt(n);
            if (n < events)
            {
                await Renumber(stream, n + 1, n);
                await Renumber(stream, 0, n + 1);
                await AssertFailsAt(n);
                await Renumber(stream, n + 1, 0);
                await Renumber(stream, n, n + 1);
            }
            await Renumber(stream, 0, n);
        }
        Assert.Equal(sound, await app.Send(new VerifyStudy(study)));
        Assert.True(sound.Verified);
    }

    [Fact]
    public async Task A_changed_study_is_neither_resumed_nor_passed_off_by_a_rebuild()
    {
        var study = await app.Run(App.Study(evaluations: 30));
        await app.Sql(
            $"update provenance.mt_events set data = jsonb_set(data, array['draw'], '0.5') where stream_id = {Guid.Parse(study)} and type = 'parents_crossed'");

        await Assert.ThrowsAsync<DamagedRecordException>(() => app.Send(new RunStudy(study, App.Author) { Evaluations = 40 }));
        Assert.Contains("no longer lead to its fingerprint", Assert.Single(await app.Send(new RebuildProjections(study))).Fault, StringComparison.Ordinal);
        Assert.Matches("draw is 0.5 in the record and 0.[0-9]+ in the replay", (await app.Send(new VerifyStudy(study))).Fault!.Message);
    }

    [Fact]
    public async Task An_event_that_its_type_column_hides_from_queries_is_found()
    {
        var study = await app.Run(App.Study(evaluations: 10));
        await app.Sql($"update provenance.mt_events set type = 'clone_rejected' where stream_id = {Guid.Parse(study)} and version = 5");
        Assert.Equal(5, (await app.Send(new VerifyStudy(study))).Fault?.Event);
    }

    private Task<List<string>> SetData(Guid stream, int number, string json) =>
        app.Sql($"update provenance.mt_events set data = {json}::jsonb where stream_id = {stream} and version = {number}");

    /// <summary>Number 0 is out of sight.</summary>
    private Task<List<string>> Renumber(Guid stream, int from, int to) =>
        app.Sql($"update provenance.mt_events set version = {to} where stream_id = {stream} and version = {from}");
}
