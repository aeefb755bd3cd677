using System.Text.Json.Nodes;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;
using Provenance.Studies.Queries.Records;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Tests.Simulating;

public class CommandTests(Postgres postgres)
{
    private readonly App app = postgres.App;

    private Task<EvaluatedDesign> Evaluate(string file) =>
        app.Send(new EvaluateDesign(StudyFile.Load(file), new JsonObject { ["x"] = 0.25, ["n"] = 3, ["kind"] = "37" }));

    [Fact]
    public async Task One_or_eight_at_once_under_random_delays_give_the_fingerprint_of_a_plain_function()
    {
        using var rig = new Rig("time.sleep(os.urandom(1)[0] / 5000)");
        var file = rig.Study(evaluations: 20, population: 8);
        var expected = await Rig.Fingerprint(app, evaluations: 20, population: 8);

        Assert.Equal(expected, (await Rig.Run(app, file, workers: 1)).Fingerprint);
        Assert.Equal(expected, (await Rig.Run(app, file, workers: 8)).Fingerprint);
    }

    [Theory]
    [InlineData("sys.exit('no licence')", "crashed", "exit status 1. no licence")]
    [InlineData("os.kill(os.getpid(), 11)", "crashed", "exit status 139")]
    [InlineData("del results['c']", "missing-value", "\"c\"")]
    [InlineData("results['g'] = None", "missing-value", "\"g\"")]
    [InlineData("results = 'done'", "missing-value", "JSON object")]
    [InlineData("results['f'] = float('nan')", "not-finite", "\"f\" is NaN")]
    [InlineData("results['c'] = float('-inf')", "not-finite", "\"c\" is -Infinity")]
    [InlineData("results = {'failure': 'not-converged', 'detail': 'stall'}", "not-converged", "stall")]
    [InlineData("results = {'error': 'Mesh /tmp/a is bad'}", "reported", "Mesh /tmp/a is bad")]
    public async Task A_failure_has_its_kind_and_cause_and_the_study_goes_on(string fault, string kind, string cause)
    {
        using var rig = new Rig($"sys.stderr.buffer.write(b'\\xff\\x00' * (variant == 3))\nif variant == 2: {fault}");
        var study = await Rig.Run(app, rig.Study(evaluations: 3));

        Assert.Equal((StudyStatus.Completed, 3, 1), (study.Status, study.Evaluations, study.Failed));
        Assert.DoesNotContain(study.Front!, variant => variant.Variant == 2);
        var log = await app.Send(new GetEvaluationLog($"{study.Study}", 2));
        Assert.Equal(kind, log.Failure);
        Assert.Contains(cause, log.Detail, StringComparison.Ordinal);
        Assert.True((await app.Send(new VerifyStudy($"{study.Study}"))).Verified);
    }

    [Fact]
    public async Task A_time_limit_ends_even_an_orphan_that_ignores_the_request_to_stop()
    {
        using var rig = new Rig();
        rig.Folder.Write("hang.sh", """
            (sh -c 'trap "" TERM; echo $$ > "$PROVENANCE_STUDY_FOLDER/orphan"; exec sleep 600' &)
            sleep 600
            """);
        var design = await Evaluate(rig.Folder.Write("hang.yaml", Rig.Yaml("type: command, run: [sh, hang.sh], timeoutSeconds: 3")));

        Assert.Equal("timed-out", design.Failure);
        var orphan = $"/proc/{File.ReadAllText(rig.Folder["orphan"]).Trim()}/exe";
        await Eventually.Get(() => Task.FromResult(new FileInfo(orphan).LinkTarget), program => program is null);
    }

    [Fact]
    public async Task A_crash_is_tried_again_in_a_fresh_folder_and_a_reported_failure_is_not()
    {
        using var rig = new Rig("""
            os.mkdir("fresh")
            if variant == 1 and os.environ["PROVENANCE_ATTEMPT"] != "3": sys.exit("node lost")
            if variant == 2: results = {"failure": "not-converged"}
            """);
        var study = await Rig.Run(app, rig.Study("retries: 2", evaluations: 2), workers: 1);

        Assert.Equal([1, 1, 1, 2], rig.Calls);
        var log = await app.Send(new GetEvaluationLog($"{study.Study}", 1));
        Assert.Equal((null, 3), (log.Failure, log.Attempts));
        Assert.Contains("node lost", log.Log, StringComparison.Ordinal);
    }

    [Fact]
    public async Task No_more_run_at_once_than_the_limit()
    {
        using var rig = new Rig("os.mkdir(home + '/licence'); time.sleep(0.05); os.rmdir(home + '/licence')");
        Assert.Equal(0, (await Rig.Run(app, rig.Study("maxParallel: 1", evaluations: 6), workers: 8)).Failed);
    }

    [Fact]
    public async Task If_the_first_evaluations_all_fail_the_study_stops_with_the_simulators_words_and_can_go_on_once_it_is_mended()
    {
        using var rig = new Rig("import solver_that_is_not_installed");
        var study = await Rig.Run(app, rig.Study("giveUpAfter: 3", evaluations: 8));

        Assert.Equal((StudyStatus.Failed, 3), (study.Status, study.Evaluations));
        Assert.Contains("No module named 'solver_that_is_not_installed'", study.Reason, StringComparison.Ordinal);

        rig.Rewrite("");
        var resumed = await app.Send(new RunStudy($"{study.Study}", App.Author));
        Assert.Equal((StudyStatus.Completed, 8), (resumed.Status, resumed.Evaluations));
    }

    [Fact]
    public async Task Two_binary_variables_take_four_simulations_at_most_and_a_repeated_design_is_recorded_as_reused()
    {
        using var rig = new Rig();
        var study = await Rig.Run(app, rig.Study(
            evaluations: 100, population: 10, shape: "variables: [{name: x, type: binary}, {name: n, type: binary}], objectives: [{name: f}]",
            more: "start: [{x: 1, n: 0}, {x: 1, n: 0}]"));

        Assert.Equal(4, rig.Calls.Count);
        Assert.Equal((StudyStatus.Completed, "Every design has been evaluated: there are only 4."), (study.Status, study.Reason));
        Assert.Equal(1, (await app.Send(new GetEvaluationLog($"{study.Study}", 2))).ReusedFrom);
    }

    [Fact]
    public async Task Killed_after_60_of_100_costly_evaluations_only_the_other_40_run()
    {
        // The first variant is the slowest, so none of the 60 has had its turn among the decisions.
        using var rig = new Rig("if variant == 1 or variant > 61: await_file('go')");
        var study = await Rig.Submit(app, rig.Study(evaluations: 100, population: 100));
        using (var run = new Executable(Executable.Provenance(app.Location, "resume", study, "--workers", "3")))
        {
            await Eventually.Get(() => app.Database.Journal<EvaluationFinished>(Guid.Parse(study), $"true", default), finished => finished.Count == 60);
            await rig.Until(calls => calls.Count == 63);
            await run.Kill();
        }
        File.Delete(rig.Folder["calls"]);
        rig.Folder.Write("go", "");

        var resumed = await app.Send(new RunStudy(study, App.Author));
        Assert.Equal([1, .. Enumerable.Range(62, 39)], rig.Calls.Order());
        Assert.Equal(await Rig.Fingerprint(app, evaluations: 100, population: 100), resumed.Fingerprint);
    }

    [Fact]
    public async Task Cancelling_ends_the_simulators_and_records_no_failure()
    {
        using var rig = new Rig("if variant > 2: await_file('go')");
        using var pause = new CancellationTokenSource();
        var study = await Rig.Submit(app, rig.Study());
        var running = app.Send(new RunStudy(study, App.Author) { Workers = 2 }, pause.Token);
        await rig.Until(calls => calls.Count == 4);
        await pause.CancelAsync();

        Assert.Equal((StudyStatus.Paused, 0), ((await running).Status, (await running).Failed));
        rig.Folder.Write("go", "");
        Assert.Equal(await Rig.Fingerprint(app), (await app.Send(new RunStudy(study, App.Author))).Fingerprint);
        Assert.Equal(14, rig.Calls.Count);
    }

    [Fact]
    public async Task Resuming_with_a_changed_simulator_warns_and_records_its_hash()
    {
        using var rig = new Rig();
        var (study, warnings) = ((await Rig.Run(app, rig.Study(evaluations: 1))).Study, new List<string>());
        await app.Send(new RunStudy($"{study}", App.Author) { Evaluations = 2, Warn = warnings.Add });
        Assert.Empty(warnings);

        rig.Rewrite("# a finer mesh");
        await app.Send(new RunStudy($"{study}", App.Author) { Evaluations = 3, Warn = warnings.Add });
        Assert.Contains("simulate.py", Assert.Single(warnings), StringComparison.Ordinal);
        var hashed = await app.Database.Journal<SimulatorHashed>(study, $"true", default);
        Assert.Equal([[], ["simulate.py"]], hashed.Select(numbered => numbered.Entry.Changed));
        Assert.Equal(
            Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(rig.Folder["simulate.py"]))),
            hashed[1].Entry.Files.Single(file => file.Name == "simulate.py").Sha256);
    }

    [Theory]
    [InlineData("out.txt", "Case {{variant}}: {{kind}}\r\nF = {{x:10.3e}} N\r\ng: {{ n }}.0D+01\r\nc {{x:.1f}}\r\n")]
    [InlineData("out.json", "{\"f\": {{x}},\n \"g\": {{n}}0, \"c\": 0.2, \"note\": \"{{kind}}\"}")]
    [InlineData("out.csv", "History\nf;g;c\n9;9;9\n0,25;{{n:3d}}0;0,2\n")]
    public async Task Inputs_are_filled_from_templates_and_results_are_read_from_a_file(string results, string template)
    {
        using var rig = new Rig();
        rig.Folder.Write("case.in", template);
        var design = await Evaluate(rig.Folder.Write(
            "t.yaml", Rig.Yaml($"type: command, run: [cp, case.in, {results}], inputs: [{{file: case.in}}], results: {results}")));

        Assert.Null(design.Detail);
        Assert.Equal((0.25, 30), (design.Objectives["f"], design.Objectives["g"]));
        Assert.InRange(design.Constraints["c"], 0.2, 0.3);
    }

    [Theory]
    [InlineData("")]
    [InlineData("launcher: [env, SOME=thing], workFolder: work,")]
    [InlineData("launcher: [./sbatch, --wait],")]
    public async Task Arguments_reach_the_program_as_they_are_whatever_launches_it(string launcher)
    {
        using var rig = new Rig("results['f'] = sys.argv[1:] == [\"$(a b) '37' *\", '0.25'] and open('data/mesh').read()");
        Directory.CreateDirectory(rig.Folder["data"]);
        rig.Folder.Write("data/mesh", "7");
        // As sbatch does, this gives the job neither its input nor its pipes.
        var sbatch = rig.Folder.Write(
            "sbatch", "#!/bin/sh\nfor a; do case $a in --output=*) o=${a#*=};; --error=*) e=${a#*=};; esac; done\nsh $a </dev/null >$o 2>$e\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(sbatch, UnixFileMode.UserRead | UnixFileMode.UserExecute);

        var design = await Evaluate(rig.Folder.Write(
            "t.yaml", Rig.Yaml($$$"""type: command, {{{launcher}}} files: [data], run: [/usr/bin/python3, simulate.py, "$(a b) '{{kind}}' *", "{{x}}"]""")));
        Assert.Null(design.Detail);
        Assert.Equal(7, design.Objectives["f"]);
    }

    [Theory]
    [InlineData("type: command, run: python3 simulate.py", "There is no shell")]
    [InlineData("type: command, run: [simulate.py]", "is not executable")]
    [InlineData("type: command, run: [cat, '{{y}}']", "names no variable")]
    [InlineData("type: command, run: [cat], files: [mesh]", "no such file or folder")]
    [InlineData("type: command, run: [cat], results: ../out", "inside the working folder")]
    [InlineData("type: command, run: [cat], timeout: 5", "timeoutSeconds")]
    [InlineData("type: command", "\"run\" is missing")]
    [InlineData("type: remote, run: [cat]", "ask and tell")]
    [InlineData("type: comand", "Did you mean \"command\"?")]
    public async Task A_simulator_that_cannot_run_is_refused_before_anything_is_stored(string problem, string cause)
    {
        using var rig = new Rig();
        var refusal = await Assert.ThrowsAnyAsync<BadInputException>(() => Rig.Submit(app, rig.Folder.Write("unsound.yaml", Rig.Yaml(problem))));
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
        await Assert.ThrowsAsync<NotFoundException>(() => app.Show("unsound"));
    }
}
