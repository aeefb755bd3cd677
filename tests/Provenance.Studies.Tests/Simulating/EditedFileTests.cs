using Provenance.Marine.Studies.Problems;
using Provenance.Studies.Evaluators;
using Provenance.Studies.Evaluators.Commands;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;

namespace Provenance.Studies.Tests.Simulating;

public class EditedFileTests(Postgres postgres)
{
    private const string FailsOnce = "if variant > 1 and os.environ['PROVENANCE_ATTEMPT'] == '1': sys.exit(1)";

    private readonly App app = postgres.App;

    private static async Task<(StudySummary Summary, string Said)> Resume(App app, Guid study, int? evaluations, string? simulator = null)
    {
        var warnings = new List<string>();
        var setup = simulator is null ? EvaluationSetup.None : SimulatorLoader.LoadAll([simulator], MarineCatalogs.All);
        var summary = await app.Send(new RunStudy($"{study}", App.Author) { Evaluations = evaluations, Setup = setup, Warn = warnings.Add });
        return (summary, string.Join('\n', warnings));
    }

    [Fact]
    public async Task Resuming_applies_new_retries_and_says_how_to_apply_the_rest()
    {
        using var rig = new Rig(FailsOnce);
        var study = (await Rig.Run(app, rig.Study(evaluations: 1))).Study;
        rig.Study("retries: 1, results: out.json", evaluations: 9, population: 8, Rig.Shape.Replace("max: 1}", "max: 0.5}", StringComparison.Ordinal));

        var (summary, said) = await Resume(app, study, evaluations: 2);
        Assert.Equal((2, 0), (summary.Evaluations, summary.Failed));
        Assert.Matches(@"Applied.*\n.*problem.retries is 1 in the file, and was not set", said);
        Assert.Matches(@"--simulator .*wing.yaml\n.*problem.results is out.json", said);
        Assert.Matches(@"--evaluations N\n.*stop.evaluations is 9 in the file, and was 1", said);
        Assert.Matches(@"fork .*\n.*algorithm.population is 8", said);
        Assert.Matches(@"another study.*\n.*problem.variables\[0\].max is 0.5", said);
    }

    [Fact]
    public async Task A_file_given_as_the_simulator_is_compared_and_is_not_undone_by_the_first_file()
    {
        using var rig = new Rig(FailsOnce);
        var study = (await Rig.Run(app, rig.Study(evaluations: 1))).Study;
        var text = await File.ReadAllTextAsync(rig.Folder["wing.yaml"]);
        var edited = rig.Folder.Write("edited.yaml", text
            .Replace("maximize", "minimize", StringComparison.Ordinal)
            .Replace("type: command", "type: command, retries: 1", StringComparison.Ordinal));

        Assert.Contains("goal is minimize in the file, and was maximize", (await Resume(app, study, 2, edited)).Said, StringComparison.Ordinal);
        Assert.Equal(0, (await Resume(app, study, evaluations: 3)).Summary.Failed);
    }

    [Fact]
    public async Task A_finished_study_says_how_its_file_differs_but_not_for_another_spelling()
    {
        using var folder = new Scratch();
        var study = (await Rig.Run(app, folder.Write("tnk.yaml", App.Study(evaluations: 10)))).Study;

        folder.Write("tnk.yaml", App.Study(evaluations: 10).Replace("population: 10", "Population: 1e1", StringComparison.Ordinal));
        Assert.Empty((await Resume(app, study, evaluations: null)).Said);

        folder.Write("tnk.yaml", App.Study(evaluations: 20));
        Assert.Contains("stop.evaluations is 20", (await Resume(app, study, evaluations: null)).Said, StringComparison.Ordinal);

        folder.Write("tnk.yaml", "problem: [");
        var (summary, said) = await Resume(app, study, evaluations: 20);
        Assert.Contains("nothing is taken from it", said, StringComparison.Ordinal);
        Assert.Equal(App.UnbrokenFingerprint(App.Study(evaluations: 20)), summary.Fingerprint);
    }

    [Fact]
    public async Task A_path_that_came_in_a_bundle_is_not_read()
    {
        using var folder = new Scratch();
        var study = (await Rig.Run(app, folder.Write("tnk.yaml", App.Study(evaluations: 10)))).Study;
        await using var reader = new App(await postgres.NewDatabase());
        await reader.Send(new ImportBundle(await app.Export($"{study}", ExportFormat.Crate, folder), App.Author));

        folder.Write("tnk.yaml", App.Study(seed: 2));
        Assert.Empty((await Resume(reader, study, evaluations: 11)).Said);
        Assert.Contains("seed is 2", (await Resume(app, study, evaluations: 11)).Said, StringComparison.Ordinal);
    }
}
