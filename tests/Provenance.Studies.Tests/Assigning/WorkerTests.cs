using Provenance.Marine.Studies.Problems;
using Provenance.Studies.Evaluators;
using Provenance.Studies.Evaluators.Commands;
using Provenance.Studies.Evaluators.Leases;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Records;
using Provenance.Studies.Tests.Simulating;

namespace Provenance.Studies.Tests.Assigning;

public class WorkerTests(Postgres postgres)
{
    [Fact]
    public async Task Through_three_workers_of_which_one_is_killed_a_study_has_its_local_fingerprint_and_a_long_job_runs_once()
    {
        // Variant 1 runs until the killed worker's variant has moved on, so for longer than any lease.
        using var rig = new Rig("""
            open("note.txt", "w").write(str(variant))
            if variant == 2 and not os.path.exists(home + "/victim"):
                open(home + "/victim", "w").write(str(os.getppid()))
                await_file("never")
            if variant == 1: await_file("go")
            """);
        await using var app = new App(await postgres.NewDatabase());
        var (file, setup) = (rig.Study("artifacts: [note.txt]"), new EvaluationSetup([], IsDistributed: true));
        var workers = Enumerable.Range(0, 3)
            .Select(_ => new Executable(Executable.Provenance(app.Location, "worker", "--simulator", file, "--workers", "1", "--json"))).ToList();
        try
        {
            var ready = await Task.WhenAll(workers.Select(worker => worker.Printed("is ready")));
            var study = await Rig.Submit(app, file);
            var running = app.Send(new RunStudy(study, App.Author) { Setup = setup });

            var victim = await Eventually.Get(
                () => Task.FromResult(File.Exists(rig.Folder["victim"]) ? File.ReadAllText(rig.Folder["victim"]) : ""), id => id.Length > 0);
            var killed = workers[Array.FindIndex(ready, line => line.Contains($":{victim} ", StringComparison.Ordinal))];
            await killed.Kill();
            await rig.Until(calls => calls.Count(variant => variant == 2) == 2);
            rig.Folder.Write("go", "");

            Assert.Equal(await Rig.Fingerprint(app), (await running).Fingerprint);
            Assert.Equal([1, 2, .. Enumerable.Range(2, 11)], rig.Calls.Order());
            Assert.Equal("note.txt", Assert.Single((await app.Send(new GetEvaluationLog(study, 2))).Artifacts).Name);

            var builtIn = await app.Send(new RunStudy(await app.Submit(App.Study(evaluations: 30)), App.Author) { Setup = setup });
            Assert.Equal(App.UnbrokenFingerprint(App.Study(evaluations: 30)), builtIn.Fingerprint);

            var ended = await Task.WhenAll(workers.Except([killed]).Select(worker => worker.Terminate()));
            Assert.Equal(12 + 30, ended.Sum(worker => (int)worker.Succeeded().Json["evaluations"]!));
        }
        finally
        {
            workers.ForEach(worker => worker.Dispose());
        }
    }

    [Fact]
    public async Task A_worker_runs_its_own_file_and_only_for_a_study_that_fits_it()
    {
        using var own = new Rig();
        using var theirs = new Rig();
        using var stop = new CancellationTokenSource();
        await using var app = new App(await postgres.NewDatabase());
        var said = new System.Collections.Concurrent.ConcurrentQueue<string>();
        var worker = app.Send(new RunWorker([SimulatorLoader.Load(own.Study(), MarineCatalogs.All)]) { Announce = said.Enqueue }, stop.Token);
        async Task<StudySummary> Run(string file) =>
            await app.Send(new RunStudy(await Rig.Submit(app, file), App.Author) { Setup = new([], IsDistributed: true) }, stop.Token);

        // Neither of these is for this worker, which passes them over in silence.
        var remote = app.Send(new RunStudy(await app.Submit(Rig.Yaml("type: remote")), App.Author), stop.Token);
        var otherName = Run(theirs.Folder.Write("keel.yaml", File.ReadAllText(theirs.Study())));

        Assert.Equal(StudyStatus.Completed, (await Run(theirs.Study(evaluations: 2))).Status);
        var mismatch = Run(theirs.Study(shape: Rig.Shape.Replace("'37'", "unlisted", StringComparison.Ordinal)));
        await Eventually.Get(() => Task.FromResult(string.Concat(said)), text => text.Contains("does not list", StringComparison.Ordinal));
        await stop.CancelAsync();

        Assert.Equal((2, 0), (await worker, (await mismatch).Evaluations));
        Assert.Equal((0, 0, 2), ((await remote).Evaluations, (await otherName).Evaluations, said.Count));
        Assert.Equal((2, 0), (own.Calls.Count, theirs.Calls.Count));
    }
}
