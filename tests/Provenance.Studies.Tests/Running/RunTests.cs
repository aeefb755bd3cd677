using Provenance.Evolution.Settings;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;
using Provenance.Studies.Queries.Lineage;

namespace Provenance.Studies.Tests.Running;

public class RunTests(Postgres postgres)
{
    private readonly App app = postgres.App;

    private static string Stopping(string stop, string more = "") =>
        $"{{seed: 3, problem: {{type: bnh}}, algorithm: {{population: 10}}, stop: {{{stop}}}{more}}}";

    [Theory]
    [InlineData("evaluations: 37", 37, "It reached 37 evaluations.")]
    [InlineData("generations: 4, evaluations: 1000", 40, "It reached 4 generations.")]
    public async Task A_study_ends_at_the_first_rule_that_is_reached(string stop, int evaluations, string reason)
    {
        var summary = await app.Show(await app.Run(Stopping(stop)));
        Assert.Equal((StudyStatus.Completed, evaluations, reason), (summary.Status, summary.Evaluations, summary.Reason));
    }

    [Fact]
    public async Task A_study_that_ran_out_of_time_is_the_start_of_an_unbroken_one()
    {
        var summary = await app.Show(await app.Run(Stopping("seconds: 0.3")));

        Assert.Equal("It ran for 0.3 s.", summary.Reason);
        Assert.Null((await app.Send(new VerifyStudy($"{summary.Study}"))).Fault);
    }

    [Fact]
    public async Task A_study_that_has_tried_every_design_ends_and_says_so()
    {
        var summary = await app.Show(await app.Run(Stopping("evaluations: 1000", ", variables: {x1: {bits: 1}, x2: {bits: 1}}")));
        Assert.Equal((StudyStatus.Completed, 4, "Every design has been evaluated: there are only 4."), (summary.Status, summary.Evaluations, summary.Reason));
    }

    [Fact]
    public async Task Only_one_process_drives_a_study_and_any_can_pause_it()
    {
        var yaml = Stopping("evaluations: 10000000");
        var study = await app.Submit(yaml);
        await using var other = new App(app.Location);
        var running = Task.Run(() => app.Send(new RunStudy(study, App.Author)));
        await other.WaitFor(study, summary => summary.Status == StudyStatus.Running);

        await Task.WhenAll(
            Assert.ThrowsAsync<ConflictException>(() => other.Send(new RunStudy(study, App.Author))),
            Assert.ThrowsAsync<ConflictException>(() => other.Send(new DeleteStudy(study))));
        await other.Send(new PauseStudy(study, App.Author));

        Assert.Equal(StudyStatus.Paused, (await running).Status);
        Assert.Null((await other.Send(new VerifyStudy(study))).Fault);
    }

    [Fact]
    public async Task A_study_cannot_be_shortened_and_a_finished_one_is_left_alone()
    {
        var study = await app.Run(App.Study(evaluations: 30));
        var before = await app.Send(new VerifyStudy(study));

        await Assert.ThrowsAsync<InvalidSettingsException>(() => app.Send(new RunStudy(study, App.Author) { Evaluations = 20 }));
        await app.Send(new RunStudy(study, App.Author));

        Assert.Equal(before, await app.Send(new VerifyStudy(study)));
    }

    [Fact]
    public async Task A_forks_lineage_runs_into_its_parent_and_outlives_it()
    {
        var parent = await app.Run(App.Study(evaluations: 60));
        var fork = $"{await app.Send(new ForkStudy(parent, 30, App.Author) { Seed = 2 })}";
        await app.Send(new RunStudy(fork, App.Author));
        await app.Send(new DeleteStudy(parent));

        var ancestors = (await app.Send(new GetAncestors(fork, 60, Paging.Everything))).Items;

        Assert.Contains(ancestors, ancestor => ancestor.Parents.Count == 0);
        Assert.All(ancestors, ancestor => Assert.Equal(ancestor.Variant <= 30 ? Guid.Parse(parent) : null, ancestor.FromStudy));
        await Assert.ThrowsAsync<NotFoundException>(() => app.Show(parent));
        Assert.Empty(await app.Sql($"select 1 from provenance.mt_events where stream_id = {Guid.Parse(parent)}"));
    }
}
