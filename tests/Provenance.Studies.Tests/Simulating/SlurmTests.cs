using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Records;

namespace Provenance.Studies.Tests.Simulating;

[Trait("Set", "Slow")]
public class SlurmTests(Postgres postgres, Slurm slurm) : IClassFixture<Slurm>
{
    private readonly App app = postgres.App;

    [Fact]
    public async Task A_submit_limit_and_a_killed_runner_lose_no_budget_and_no_job()
    {
        using var rig = new Rig("""
            open(home + '/node-' + os.environ['SLURMD_NODENAME'], 'w')
            while not any(os.path.exists(home + name) for name in ('/go', f'/go-{variant}')): time.sleep(0.05)
            """);
        var study = await Rig.Submit(app, rig.Study($"launcher: [{slurm.PathOf("sbatch")}, --wait, --partition=limited], maxParallel: 5", 8));
        using var killed = new Executable(Executable.Provenance(app.Location, "resume", study));
        await rig.Until(calls => calls.Count == 2 && slurm.Refusals > 0);
        await killed.Kill();
        Assert.Equal(["PENDING", "RUNNING", "RUNNING"], (await slurm.Queue()).Order());

        // One job ends unwatched, the one from the queue starts, and the third runs on.
        rig.Folder.Write($"go-{rig.Calls[0]}", "");
        await rig.Until(calls => calls.Count == 3);
        await app.WaitFor(study, summary => summary.Status == StudyStatus.Interrupted);
        var resumed = app.Send(new RunStudy(study, App.Author));
        await Eventually.Get(slurm.Queue, states => states.Length == Slurm.SubmitLimit);
        rig.Folder.Write("go", "");

        var ended = await resumed;
        Assert.Equal((StudyStatus.Completed, 0), (ended.Status, ended.Failed));
        Assert.Equal(await Rig.Fingerprint(app, evaluations: 8), ended.Fingerprint);
        Assert.Equal(Enumerable.Range(1, 8), rig.Calls.Order());
        Assert.Equal(2, Directory.GetFiles(rig.Folder.Path, "node-*").Length);
        Assert.Empty(Directory.GetFileSystemEntries(rig.Folder["provenance-work"]));
    }

    [Fact]
    public async Task A_job_of_a_simulator_that_has_changed_since_is_cancelled_and_not_collected()
    {
        using var rig = new Rig("await_file('never')");
        var study = await Rig.Submit(app, rig.Study($"launcher: [{slurm.PathOf("sbatch")}]", evaluations: 1));
        using var killed = new Executable(Executable.Provenance(app.Location, "resume", study));
        await rig.Until(calls => calls.Count == 1);
        await killed.Kill();
        rig.Rewrite("");

        var ended = await app.Send(new RunStudy(study, App.Author));

        Assert.Equal(await Rig.Fingerprint(app, evaluations: 1), ended.Fingerprint);
        Assert.Equal([1, 1], rig.Calls);
        await Eventually.Get(slurm.Queue, states => states is []);
    }

    [Theory]
    [InlineData("sbatch")]
    [InlineData("srun")]
    public async Task The_time_out_counts_the_run_and_not_the_queue(string launcher)
    {
        using var rig = new Rig("if variant == 2: await_file('never')");
        var file = rig.Study($"launcher: [{slurm.PathOf(launcher)}, --begin=now+6], timeoutSeconds: 4", evaluations: 2);

        var ended = await Rig.Run(app, file);

        Assert.Equal((2, 1), (ended.Evaluations, ended.Failed));
        Assert.Equal("timed-out", (await app.Send(new GetEvaluationLog($"{ended.Study}", 2))).Failure);
        await Eventually.Get(slurm.Queue, states => states is []);
    }

    [Theory]
    [InlineData("sbatch")]
    [InlineData("srun")]
    public async Task A_pre_empted_job_is_run_afresh_even_if_it_left_a_result(string launcher)
    {
        using var rig = new Rig("""
            import signal
            def give_up(*_): print(json.dumps(dict(results, f=-1)), flush=True); os._exit(0)
            signal.signal(signal.SIGTERM, give_up)
            if not os.path.exists(home + '/started'): open(home + '/started', 'w'); await_file('never')
            """);
        var running = Rig.Run(app, rig.Study($"launcher: [{slurm.PathOf(launcher)}]", evaluations: 1));
        await rig.Until(_ => File.Exists(rig.Folder["started"]));

        await slurm.Run("sbatch", "--partition=urgent", "--nodes=2", "--output=/dev/null", "--wrap=true");

        Assert.Equal(await Rig.Fingerprint(app, evaluations: 1), (await running).Fingerprint);
        Assert.Equal([1, 1], rig.Calls);
    }

    [Theory]
    [InlineData("sbatch")]
    [InlineData("srun")]
    public async Task A_job_that_is_always_refused_pauses_the_study_with_the_cause(string launcher)
    {
        using var rig = new Rig();

        var ended = await Rig.Run(app, rig.Study($"launcher: [{slurm.PathOf(launcher)}, --partition=none], retryDelaySeconds: 0.01"));

        Assert.Equal((StudyStatus.Paused, 0), (ended.Status, ended.Evaluations));
        Assert.Contains("Invalid partition", ended.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_pause_takes_back_the_jobs_that_have_not_started()
    {
        using var rig = new Rig();
        var study = await Rig.Submit(app, rig.Study($"launcher: [{slurm.PathOf("sbatch")}, --hold], maxParallel: 2"));
        var running = app.Send(new RunStudy(study, App.Author));
        await Eventually.Get(slurm.Queue, states => states is ["PENDING", "PENDING"]);

        await app.Send(new PauseStudy(study, App.Author));

        var ended = await running;
        Assert.Equal((StudyStatus.Paused, 0), (ended.Status, ended.Evaluations));
        Assert.Empty(await slurm.Queue());
    }
}
