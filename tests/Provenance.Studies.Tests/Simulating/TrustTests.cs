using System.IO.Compression;
using System.Net;
using Provenance.Marine.Studies.Problems;
using Provenance.Studies.Evaluators.Commands;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;
using Provenance.Studies.Queries.Records;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Tests.Simulating;

/// <summary>What travels with a study, and what never runs without its operator's say.</summary>
public class TrustTests(Postgres postgres)
{
    private readonly App app = postgres.App;

    private static async Task<byte[]> Artifact(App app, string study, int variant, string name)
    {
        using var bytes = new MemoryStream();
        await (await app.Send(new GetArtifact(study, variant, name))).WriteTo(bytes, default);
        return bytes.ToArray();
    }

    [Fact]
    public async Task A_bundle_runs_nothing_until_its_reader_names_a_simulator()
    {
        using var rig = new Rig();
        var (file, original) = (rig.Study(evaluations: 3), await Rig.Run(app, rig.Study(evaluations: 3)));
        var crate = await app.Export($"{original.Study}", ExportFormat.Crate, rig.Folder);
        await using var reader = new App(await postgres.NewDatabase());
        var study = $"{(await reader.Send(new ImportBundle(crate, App.Author))).Study}";
        var fork = $"{await reader.Send(new ForkStudy(study, 1, App.Author))}";
        await ZipFile.ExtractToDirectoryAsync(crate, rig.Folder["crate"]);

        await Assert.ThrowsAsync<ConflictException>(() => reader.Send(new VerifyBundle(crate, Recompute: true)));
        await Assert.ThrowsAsync<ConflictException>(() => reader.Send(new VerifyStudy(study, Recompute: true) { Confirm = _ => true }));
        await Assert.ThrowsAsync<ConflictException>(() => reader.Send(new RunStudy(study, App.Author) { Evaluations = 5 }));
        await Assert.ThrowsAsync<ConflictException>(() => reader.Send(new RunStudy(fork, App.Author)));
        await Assert.ThrowsAsync<Evolution.Settings.InvalidSettingsException>(() => Rig.Submit(reader, rig.Folder["crate/study.json"]));
        Assert.Equal(3, rig.Calls.Count);

        var setup = SimulatorLoader.LoadAll([file], MarineCatalogs.All);
        Assert.True((await reader.Send(new VerifyBundle(crate, Recompute: true) { Simulator = setup.Simulators[0] })).Verified);
        Assert.Equal(original.Fingerprint, (await reader.Send(new RunStudy(fork, App.Author) { Setup = setup })).Fingerprint);
        var rerun = await reader.Send(new SubmitStudy(StudyFile.Load(rig.Folder["crate/study.json"]), App.Author) { Setup = setup });
        Assert.Equal(original.Fingerprint, (await reader.Send(new RunStudy($"{rerun.Study}", App.Author) { Setup = setup })).Fingerprint);
    }

    [Fact]
    public async Task Recomputing_asks_first_and_finds_a_simulator_that_now_gives_other_results()
    {
        using var rig = new Rig();
        var study = $"{(await Rig.Run(app, rig.Study(evaluations: 2))).Study}";

        var refused = await Executable.Run(app.Location, "verify", study, "--recompute");
        Assert.Equal(1, refused.Status);
        Assert.Contains("simulate.py", refused.Errors, StringComparison.Ordinal);
        Assert.Equal(2, rig.Calls.Count);

        Assert.True((await app.Send(new VerifyStudy(study, Recompute: true) { Confirm = _ => true })).Verified);
        rig.Rewrite("results['f'] += 1e-9");
        Assert.False((await app.Send(new VerifyStudy(study, Recompute: true) { Confirm = _ => true })).Verified);
    }

    [Fact]
    public async Task A_server_runs_only_what_its_operator_registered()
    {
        using var registered = new Rig("os.mkdir('out'); open('out/field.html', 'w').write(str(variant))");
        using var other = new Rig();
        await using var local = new App(await postgres.NewDatabase());
        using var serve = new Executable(
            Executable.Provenance(local.Location, "serve", "--port", "0", "--json", "--simulator", registered.Study("artifacts: ['out/*']")));
        await using var server = await Server.Of(serve);

        string[] refused =
        [
            File.ReadAllText(other.Study("simulator: other")),
            Rig.Yaml("type: command, simulator: wing, launcher: [env]"),
            Rig.Yaml("type: command, simulator: other"),
            Rig.Yaml("type: command, simulator: wing", shape: Rig.Shape.Replace("'37'", "unlisted", StringComparison.Ordinal)),
        ];
        foreach (var yaml in refused)
            Assert.Equal(HttpStatusCode.BadRequest, (await server.Send(HttpMethod.Post, "studies", yaml)).Status);

        var stored = await Rig.Submit(local, other.Folder["wing.yaml"]);
        Assert.Equal(HttpStatusCode.Conflict, (await server.Send(HttpMethod.Post, $"studies/{stored}/resume")).Status);
        Assert.Equal(HttpStatusCode.Conflict, (await server.Send(HttpMethod.Post, $"studies/{stored}/forks", "at: 0")).Status);
        Assert.Equal(StudyStatus.Created, (await local.Show(stored)).Status);

        // Another server on the same database may queue it, and this one still does not run it.
        await local.Send(new EnqueueStudy(stored, App.Author) { Setup = SimulatorLoader.LoadAll([other.Folder["wing.yaml"]], MarineCatalogs.All) });
        Assert.Contains(
            "No simulator named \"other\"", (await local.WaitFor(stored, study => study.Status == StudyStatus.Failed)).Reason, StringComparison.Ordinal);
        Assert.Empty(other.Calls);

        var named = await server.Run("{seed: 3, problem: {type: command, simulator: wing}, algorithm: {population: 6}, stop: {evaluations: 12}}");
        Assert.Equal(await Rig.Fingerprint(app), (string?)named["fingerprint"]);
        Assert.Equal(HttpStatusCode.Conflict, (await server.Send(HttpMethod.Post, $"studies/{named["study"]}/verifications", "recompute: true")).Status);

        Assert.Equal("out/field.html", (string?)(await server.Get($"studies/{named["study"]}/variants/2/log"))["artifacts"]![0]!["name"]);
        var download = await server.Send(HttpMethod.Get, $"studies/{named["study"]}/variants/2/artifacts/out/field.html");
        Assert.Equal(("2", "attachment"), (download.Text, download.Message.Content.Headers.ContentDisposition?.DispositionType));
        Assert.Equal(HttpStatusCode.NotFound, (await server.Send(HttpMethod.Get, $"studies/{named["study"]}/variants/2/artifacts/none")).Status);
    }

    [Fact]
    public async Task Artifacts_follow_a_fork_and_a_crate_and_go_with_their_study()
    {
        // The same mesh each time, in more than one piece.
        using var rig = new Rig(
            "open('mesh.bin', 'wb').write(bytes(range(251)) * 20000); open('own.txt', 'w').write(str(variant)); open('empty.txt', 'w'); open('scratch', 'w')");
        var mesh = Enumerable.Range(0, 251 * 20000).Select(i => (byte)(i % 251)).ToArray();
        var parent = $"{(await Rig.Run(app, rig.Study("artifacts: [mesh.bin, '*.txt']", evaluations: 3))).Study}";
        async Task<int> Contents(string study) => (await app.Sql($"select distinct sha256 from provenance.artifacts where study = {Guid.Parse(study)}")).Count;
        Assert.Equal(["empty.txt", "mesh.bin", "own.txt"], (await app.Send(new GetEvaluationLog(parent, 1))).Artifacts.Select(file => file.Name));
        Assert.Equal(4, await Contents(parent));

        var fork = $"{await app.Send(new ForkStudy(parent, 2, App.Author))}";
        await app.Send(new DeleteStudy(parent));
        Assert.Equal((0, 3), (await Contents(parent), await Contents(fork)));

        var crate = await app.Export(fork, ExportFormat.Crate, rig.Folder);
        await app.Send(new DeleteStudy(fork));
        await app.Send(new ImportBundle(crate, App.Author));
        Assert.True((await Artifact(app, fork, 2, "mesh.bin")).AsSpan().SequenceEqual(mesh));
        Assert.Equal("2"u8.ToArray(), await Artifact(app, fork, 2, "own.txt"));
        Assert.Empty(await Artifact(app, fork, 1, "empty.txt"));

        await using (var zip = await ZipFile.OpenAsync(crate, ZipArchiveMode.Update))
        await using (var entry = await zip.Entries.First(entry => entry.Length == 1).OpenAsync())
            entry.WriteByte((byte)'9');
        Assert.Contains("own.txt", (await app.Send(new VerifyBundle(crate))).Fault?.Message, StringComparison.Ordinal);

        await app.Sql($"update provenance.artifacts set content = 'x' where study = {Guid.Parse(fork)} returning piece");
        await Assert.ThrowsAsync<DamagedRecordException>(() => Artifact(app, fork, 2, "own.txt"));
    }
}
