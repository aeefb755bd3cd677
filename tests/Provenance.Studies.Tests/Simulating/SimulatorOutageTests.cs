using Provenance.Marine.Studies.Problems;
using Provenance.Studies.Evaluators;
using Provenance.Studies.Evaluators.Commands;
using Provenance.Studies.Evaluators.Leases;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Records;

namespace Provenance.Studies.Tests.Simulating;

public class SimulatorOutageTests(Postgres postgres)
{
    private const string Briefly = "retryDelaySeconds: 0.01";

    private readonly App app = postgres.App;

    private Task<StudySummary> Resume(StudySummary study) => app.Send(new RunStudy($"{study.Study}", App.Author) { Workers = 2 });

    [Theory]
    [InlineData("print('no licence', file=sys.stderr); sys.exit(75)")]
    [InlineData("print(json.dumps({'failure': 'try-later', 'detail': 'no licence'})); sys.exit(1)")]
    public async Task Try_later_backs_off_then_pauses_with_the_cause_and_is_never_a_result(string refusal)
    {
        using var rig = new Rig($"if variant >= 8 and not os.path.exists(home + '/back'): {refusal}");
        var paused = await Rig.Run(app, rig.Study(Briefly), workers: 1);

        Assert.Equal((StudyStatus.Paused, 7, 0), (paused.Status, paused.Evaluations, paused.Failed));
        Assert.Contains("no licence", paused.Reason, StringComparison.Ordinal);
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8, 8, 8, 8, 8, 8], rig.Calls);

        rig.Folder.Write("back", "");
        Assert.Equal(await Rig.Fingerprint(app), (await Resume(paused)).Fingerprint);
    }

    [Fact]
    public async Task Waiting_for_a_licence_that_the_study_itself_holds_is_no_outage_and_uses_no_retry()
    {
        using var rig = new Rig("""
            if variant == 1: await_file('refused-often')
            if variant == 2 and int(os.environ['PROVENANCE_ATTEMPT']) < 9: sys.exit(75)
            if variant == 2: open(home + '/refused-often', 'w')
            """);
        var study = await Rig.Run(app, rig.Study(Briefly, evaluations: 2));

        Assert.Equal((StudyStatus.Completed, 0), (study.Status, study.Failed));
        Assert.Equal(9, (await app.Send(new GetEvaluationLog($"{study.Study}", 2))).Attempts);
    }

    [Fact]
    public async Task A_program_that_cannot_start_pauses_the_study()
    {
        using var rig = new Rig();
        var program = rig.Folder.Write("solver", "#!/no/such/interpreter\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(program, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        var study = await Rig.Run(app, rig.Folder.Write("t.yaml", Rig.Yaml($"type: command, run: [./solver], {Briefly}")));

        Assert.Equal((StudyStatus.Paused, 0), (study.Status, study.Evaluations));
        Assert.Contains("could not be started", study.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_retry_waits_for_the_delay()
    {
        using var rig = new Rig("if os.environ['PROVENANCE_ATTEMPT'] == '1': sys.exit('node lost')");
        var study = await Rig.Submit(app, rig.Study("retries: 1, retryDelaySeconds: 600", evaluations: 1));
        var running = app.Send(new RunStudy(study, App.Author));

        var shown = await app.WaitFor(study, summary => summary.Underway?.Evaluations is [{ State: EvaluationState.Waiting, Note: not null }]);
        Assert.StartsWith("It is tried again after 10 min.", shown.Underway!.Evaluations[0].Note, StringComparison.Ordinal);
        Assert.Equal([1], rig.Calls);
        await app.Send(new PauseStudy(study, App.Author) { Now = true });
        Assert.Equal(StudyStatus.Paused, (await running).Status);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task An_undeclared_outage_pauses_within_ten_failures_and_resuming_leaves_none(int workers)
    {
        using var rig = new Rig("if variant >= 4 and not os.path.exists(home + '/back'): sys.exit('no licence')");
        var paused = await Rig.Run(app, rig.Study(evaluations: 20, population: 20), workers);

        Assert.Equal((StudyStatus.Paused, 3, 0), (paused.Status, paused.Evaluations, paused.Failed));
        Assert.Contains("no licence", paused.Reason, StringComparison.Ordinal);
        Assert.Equal(2, rig.Calls.Count(variant => variant == Arrival.Check));
        if (workers == 1)
            Assert.Equal([4, 5, 6, 7, 8], rig.Calls.Where(variant => variant is >= 4 and not Arrival.Check));

        var stillOut = await Resume(paused);
        Assert.Equal((StudyStatus.Paused, 3, 0), (stillOut.Status, stillOut.Evaluations, stillOut.Failed));
        rig.Folder.Write("back", "");
        Assert.Equal(await Rig.Fingerprint(app, evaluations: 20, population: 20), (await Resume(paused)).Fingerprint);
    }

    [Theory]
    [InlineData("sys.exit(75)")]
    [InlineData("sys.exit(1)")]
    public async Task An_outage_on_a_worker_pauses_the_study_and_leaves_no_failure(string refusal)
    {
        using var rig = new Rig($"if variant >= 4 and not os.path.exists(home + '/back'): print('no licence'); {refusal}");
        await using var cluster = new App(await postgres.NewDatabase());
        var file = rig.Study(Briefly, evaluations: 14, population: 14);
        var study = await Rig.Submit(cluster, file);
        async Task<StudySummary> RunThroughAWorker()
        {
            using var stop = new CancellationTokenSource();
            var worker = cluster.Send(new RunWorker([SimulatorLoader.Load(file, MarineCatalogs.All)]) { Slots = 1 }, stop.Token);
            var ended = await cluster.Send(new RunStudy(study, App.Author) { Setup = new([], IsDistributed: true) });
            await stop.CancelAsync();
            await worker;
            return ended;
        }

        var paused = await RunThroughAWorker();
        Assert.Equal((StudyStatus.Paused, 3, 0), (paused.Status, paused.Evaluations, paused.Failed));
        Assert.Contains("no licence", paused.Reason, StringComparison.Ordinal);

        rig.Folder.Write("back", "");
        Assert.Equal(await Rig.Fingerprint(app, evaluations: 14, population: 14), (await RunThroughAWorker()).Fingerprint);
    }

    [Fact]
    public async Task Crashes_in_a_row_are_counted_across_generations()
    {
        using var rig = new Rig("if variant >= 6: sys.exit('no licence')");
        var paused = await Rig.Run(app, rig.Study(evaluations: 40, population: 4), workers: 1);

        Assert.Equal((StudyStatus.Paused, 8, 3), (paused.Status, paused.Evaluations, paused.Failed));
        Assert.Contains("variants 9 and 10 again", paused.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Designs_that_always_crash_are_recorded_as_if_the_simulator_had_not_been_checked()
    {
        using var rig = new Rig("if n != 3: sys.exit('diverged')");
        var neverChecked = await Rig.Run(app, rig.Study("checkAfter: 1000", evaluations: 20, population: 10));
        Assert.DoesNotContain(Arrival.Check, rig.Calls);

        foreach (var workers in (int[])[1, 4])
        {
            var study = await Rig.Run(app, rig.Study("checkAfter: 2", evaluations: 20, population: 10), workers);
            Assert.Equal((StudyStatus.Completed, neverChecked.Fingerprint), (study.Status, study.Fingerprint));
        }
        Assert.Contains(Arrival.Check, rig.Calls);
    }
}
