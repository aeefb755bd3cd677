using System.Diagnostics;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Records;

namespace Provenance.Studies.Tests.Simulating;

/// <summary>Evaluations that are not in the record yet: how they are shown, and what a pause does to them.</summary>
public class UnderwayTests(Postgres postgres)
{
    private readonly App app = postgres.App;

    [Fact]
    public async Task A_straggler_is_shown_with_its_output_and_so_is_what_finished_after_it()
    {
        using var rig = new Rig("print('residual 0.1', flush=True)\nif variant in (1, 5): await_file('go')");
        var study = await Rig.Submit(app, rig.Study());
        var running = app.Send(new RunStudy(study, App.Author) { Workers = 2 });

        var shown = await app.WaitFor(study, summary => summary.Underway is { Running: 2, Finished: 3 });
        Assert.Equal([1, 5, 6, 2, 3, 4], shown.Underway!.Evaluations.Select(evaluation => evaluation.Variant));
        Assert.True(shown.Underway.SecondsLeft > 0);
        var slow = await Eventually.Get(() => app.Send(new GetEvaluationLog(study, 1)), log => log.Log is not null);
        Assert.Equal((EvaluationState.Running, "residual 0.1"), (slow.State, slow.Log));
        Assert.Equal(EvaluationState.Waiting, (await app.Send(new GetEvaluationLog(study, 6))).State);

        var paused = await app.Send(new PauseStudy(study, App.Author) { Now = true });
        await running;
        Assert.Contains("threw away 2 evaluations (variants 1 and 5,", paused.Reason, StringComparison.Ordinal);
        Assert.Equal((0, 3), (paused.Underway!.Running, paused.Underway.Finished));
        var early = await app.Send(new GetEvaluationLog(study, 2));
        Assert.Equal(EvaluationState.Finished, early.State);
        Assert.Equal(early.Results!["f"] / early.Results["c"], early.Results["twice"] / 2, 1e-12);

        rig.Folder.Write("go", "");
        await app.Send(new RunStudy(study, App.Author));
        var ended = await app.Show(study);
        Assert.Equal((await Rig.Fingerprint(app), null), (ended.Fingerprint, ended.Underway));
    }

    [Fact]
    public async Task A_pause_waits_for_the_evaluations_that_run_and_starts_no_other()
    {
        using var rig = new Rig("await_file('go')");
        var study = await Rig.Submit(app, rig.Study());
        var running = app.Send(new RunStudy(study, App.Author) { Workers = 2 });
        await rig.Until(calls => calls.Count == 2);

        string? notice = null;
        var paused = await app.Send(new PauseStudy(study, App.Author)
        {
            Waiting = underway =>
            {
                notice ??= underway.Notice;
                rig.Folder.Write("go", "");
            },
        });

        Assert.Contains("It waits for 2 evaluations (variants 1 and 2,", notice, StringComparison.Ordinal);
        Assert.Equal((StudyStatus.Paused, 2), (paused.Status, (await running).Evaluations));
        Assert.Equal([1, 2], rig.Calls.Order());
    }

    [Fact]
    public async Task A_first_Ctrl_C_to_the_whole_process_group_lets_evaluations_finish_and_a_second_ends_them()
    {
        using var rig = new Rig("await_file('go%d' % variant)");
        var study = await Rig.Submit(app, rig.Study());
        var start = Executable.Provenance(app.Location, "resume", study, "--workers", "2");

        // As in a terminal, it leads a group of its own and does not ignore the signal.
        foreach (var word in (string[])[start.FileName, "--default-signal=INT", "env"])
            start.ArgumentList.Insert(0, word);
        start.FileName = "setsid";
        using var run = new Executable(start);
        Task PressCtrlC() => Executable.Run(new ProcessStartInfo("bash", ["-c", $"kill -INT -- -{run.Id}"]));

        await rig.Until(calls => calls.Count == 2);
        await PressCtrlC();
        await run.Printed("It waits for 2 evaluations");
        rig.Folder.Write("go1", "");
        await app.WaitFor(study, summary => summary.Evaluations == 1);
        await PressCtrlC();

        Assert.Equal(1, (await run.Finish()).Status);
        var paused = await app.Show(study);
        Assert.Equal((StudyStatus.Paused, 1, 0), (paused.Status, paused.Evaluations, paused.Failed));
        Assert.Contains("threw away 1 evaluation (variant 2,", paused.Reason, StringComparison.Ordinal);
        Assert.Equal([1, 2], rig.Calls.Order());
    }

    [Fact]
    public async Task A_time_limit_shorter_than_an_evaluation_still_lets_the_study_get_on()
    {
        using var rig = new Rig("await_file('go')");
        var yaml = File.ReadAllText(rig.Study()).Replace("evaluations: 12", "seconds: 2", StringComparison.Ordinal);
        var study = await Rig.Submit(app, rig.Folder.Write("night.yaml", yaml));
        var ended = await app.Send(new RunStudy(study, App.Author) { Workers = 2, Warn = _ => rig.Folder.Write("go", "") });

        Assert.Equal((StudyStatus.Completed, "It ran for 2 s.", 2), (ended.Status, ended.Reason, ended.Evaluations));
    }

    [Fact]
    public void The_time_left_follows_the_pace_so_far_and_counts_work_under_way()
    {
        var clock = new SetClock();
        var pace = new Pace(new StopRule { Seconds = 1000 }, doneBefore: 10, clock);
        Assert.Equal(1000, pace.SecondsLeft(done: 10, total: 20, running: [0, 0]));

        // Two slots and 60 s each: ten evaluations take 300 s.
        pace.Add(TimeSpan.FromSeconds(60));
        pace.Add(TimeSpan.FromSeconds(60));
        clock.Seconds = 90;
        Assert.Equal(210, pace.SecondsLeft(done: 12, total: 20, running: [30, 30]));
    }

    private sealed class SetClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
