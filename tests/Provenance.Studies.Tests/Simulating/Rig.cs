using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Tests.Simulating;

/// <summary>A folder with a simulator in Python and its study file. The simulator notes each call, so tests can count what really ran.</summary>
public sealed class Rig : IDisposable
{
    public const string Shape =
        "variables: [{name: x, min: 0, max: 1}, {name: n, type: integer, min: 1, max: 5}, {name: kind, type: choice, values: [a, '37']}], "
        + "objectives: [{name: f}, {name: g, goal: maximize}], constraints: [{name: c, max: 4}]";

    /// <param name="body">Python that runs before the results are printed, and may change them.</param>
    public Rig(string body = "") => Rewrite(body);

    public Scratch Folder { get; } = new();

    /// <summary>The variants that the simulator was started for, in order.</summary>
    public List<int> Calls => File.Exists(Folder["calls"]) ? [.. File.ReadAllLines(Folder["calls"]).Select(int.Parse)] : [];

    /// <summary>What the simulator works out.</summary>
    public static Dictionary<string, double> Results(double x, double n, string kind) =>
        new() { ["f"] = x * n, ["g"] = x + (kind == "a" ? 1 : 0), ["c"] = n, ["twice"] = 2 * x };

    public static string Yaml(string problem, int evaluations = 12, int population = 6, string shape = Shape, string more = "") =>
        $"{{seed: 3, problem: {{{problem}, {shape}}}, algorithm: {{population: {population}}}, stop: {{evaluations: {evaluations}}}, {more}}}";

    /// <summary>The fingerprint of the study when a function in this process evaluates it.</summary>
    public static async Task<string> Fingerprint(App app, int evaluations = 12, int population = 6) => (await app.Send(
        new RunStudy(await app.Submit(Yaml("type: remote", evaluations, population)), App.Author)
        {
            Function = design => new(Evolution.Designs.NamedValues.Of(
                [.. Results(design["x"], design["n"], design.Label("kind")).Select(result => (result.Key, result.Value))])),
        })).Fingerprint;

    public void Rewrite(string body) => Folder.Write("simulate.py", $$"""
        import json, os, sys, time
        job = json.load(sys.stdin)
        variant, v, home = job["variant"], job["variables"], os.environ["PROVENANCE_STUDY_FOLDER"]
        with open(home + "/calls", "a") as calls: print(variant, file=calls)
        def await_file(name):
            while not os.path.exists(home + "/" + name): time.sleep(0.05)
        x, n = v.get("x", 0), v.get("n", 0)
        results = {"f": x * n, "g": x + (v.get("kind") == "a"), "c": n, "twice": 2 * x}
        {{body}}
        print(json.dumps(results))
        """);

    /// <returns>The study file's path.</returns>
    public string Study(string settings = "", int evaluations = 12, int population = 6, string shape = Shape, string more = "") => Folder.Write(
        "wing.yaml",
        Yaml($"type: command, run: [/usr/bin/python3, -S, simulate.py]{(settings.Length > 0 ? ", " : "")}{settings}", evaluations, population, shape, more));

    public static async Task<string> Submit(App app, string file) => $"{(await app.Send(new SubmitStudy(StudyFile.Load(file), App.Author))).Study}";

    public static async Task<StudySummary> Run(App app, string file, int workers = 2) =>
        await app.Show($"{(await app.Send(new RunStudy(await Submit(app, file), App.Author) { Workers = workers })).Study}");

    public Task<List<int>> Until(Func<List<int>, bool> condition) => Eventually.Get(() => Task.FromResult(Calls), condition);

    public void Dispose() => Folder.Dispose();
}
