using System.Text.Json.Nodes;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Tests.Cli;

public sealed class CommandLineTests(Postgres postgres) : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private Task<Finished> Provenance(params IEnumerable<string> arguments) => Executable.Run(postgres.App.Location, arguments);

    [Fact]
    public async Task The_first_example_prints_its_front_and_what_to_type_next()
    {
        (await Provenance("new", "b-series-front", "--output", scratch["mine/"])).Succeeded();

        var printed = (await Provenance("run", scratch["mine/b-series-front.yaml"])).Succeeded().Output;

        Assert.Matches(@"variant +efficiency +cavitationMargin +pitchRatio +areaRatio +diameter \(m\)", printed);
        Assert.Matches(@"\n +\d+ +0\.65[5-6]\d+ ", printed);
        Assert.Matches("[\u2801-\u28FF]", printed);
        var suggested = printed.Split('\n').Single(line => line.StartsWith("ask why", StringComparison.Ordinal)).Split("provenance ")[1].Split(' ');
        Assert.Matches(@"(?s)on the front.*won a tournament.*\[event \d+\]", (await Provenance(suggested)).Succeeded().Output);
    }

    [Fact]
    public async Task Every_command_prints_one_JSON_value_or_its_view()
    {
        var name = $"walk-{Guid.NewGuid():N}";
        var file = scratch.Write("study.yaml", $"{{name: {name}, {App.Study("bnh", evaluations: 40)[1..]}");
        async Task<JsonNode> Json(params IEnumerable<string> arguments) => (await Provenance([.. arguments, "--json"])).Succeeded().Json;
        async Task Shows(string expected, params IEnumerable<string> arguments) => Assert.Matches(expected, (await Provenance(arguments)).Succeeded().Output);

        var summary = await Json("run", file, "--seed", "7", "--workers", "4");
        Assert.Equal((name, "completed", 40, App.UnbrokenFingerprint(App.Study("bnh", evaluations: 40, seed: 7))),
            ((string?)summary["name"], (string?)summary["status"], (int)summary["evaluations"]!, (string?)summary["fingerprint"]));
        Assert.Superset(
            new HashSet<string> { "variant", "parents", "feasible", "variables", "objectives", "constraints", "outputs" },
            summary["front"]![0]!.AsObject().Select(member => member.Key).ToHashSet());

        Assert.True(JsonNode.DeepEquals(summary, await Json("show", ((string)summary["study"]!)[..8])));
        Assert.True(JsonNode.DeepEquals(summary["front"], await Json("front", name)));
        Assert.Null(Assert.Single((await Json("list", "--search", name)).AsArray())!["front"]);
        Assert.Contains($"Did you mean \"{name}\"?", (await Provenance("show", name[..^1])).Errors, StringComparison.Ordinal);
        await Shows(@"^40  generation 3.*\n(├|└)─ \d+", "lineage", name, "40");
        await Shows(@"(?s)hypervolume.*up to f1 140, f2 55", "convergence", name);
        await Shows(@"(?s)Typical variables.*closest outside", "boundary", name, "--at", "30");
        await Shows("^The first generation had not ended by then.\n$", "convergence", name, "--at", "5");
        await Shows(@"nearest to the weights", "choose", name, "--weights", "1,2");
        await Shows(@"tester chose variant 12", "choose", name, "12", "--reason", "@home: [red]\u001b[2Jquiet");
        await Shows(@"""@home: \[red\]\\u001b\[2Jquiet""", "why", name, "12");
        Assert.Equal(60, (int)(await Json("fork", name, "--at", "20", "--set", "population=6", "--evaluations", "60", "--name", $"{name}-b"))["evaluations"]!);
        await Shows(@"parts from \w+ at event \d+, after 20 evaluations", "compare", name, $"{name}-b");
        await Json("export", name, "--format", "crate", "--output", scratch["study.zip"]);
        await Json("delete", name);
        Assert.Equal(summary["fingerprint"]!.ToString(), (await Json("import", scratch["study.zip"]))["fingerprint"]!.ToString());
        await Shows("(?s)Verified.*recomputed to the same bits", "verify", scratch["study.zip"], "--recompute", "--fingerprint", $"{summary["fingerprint"]}");
    }

    [Fact]
    public async Task A_study_file_that_states_another_fingerprint_fails_and_replicates_give_their_spread()
    {
        string Expecting(string fingerprint) => scratch.Write("study.yaml", $"{{fingerprint: '{fingerprint}', {App.Study()[1..]}");

        Assert.Contains("Reproduced", (await Provenance("run", Expecting(App.UnbrokenFingerprint(App.Study())))).Succeeded().Errors, StringComparison.Ordinal);
        var other = await Provenance("run", Expecting(new string('0', 64)));
        Assert.Equal(1, other.Status);
        Assert.Contains("Not reproduced", other.Errors, StringComparison.Ordinal);

        var replicates = (await Provenance("run", scratch.Write("study.yaml", App.Study()), "--seeds", "1..2,9", "--json")).Succeeded().Json;
        Assert.Equal([1, 2, 9], replicates["studies"]!.AsArray().Select(study => (int)study!["summary"]!["seed"]!));
        Assert.Equal("hypervolume", (string?)replicates["spread"]![0]!["measure"]);
    }

    [Fact]
    public async Task An_impossible_design_case_says_that_nothing_is_feasible_and_what_came_closest()
    {
        var file = scratch.Write(
            "study.yaml", "{seed: 1, problem: {type: b-series, advanceSpeed: 8.65, thrust: 1393020, diameter: 3}, stop: {evaluations: 300}}");

        var printed = (await Provenance("run", file)).Succeeded().Output;

        Assert.Matches(@"(?s)Nothing is feasible.*came closest.*breaks the constraint on cavitationMargin: it is -", printed);
    }

    [Theory]
    [InlineData("wrong.yaml:3: \"blade\" is not a setting of b-series. Did you mean \"blades\"?", "run", "wrong.yaml")]
    [InlineData("none.yaml: There is no such file.", "run", "none.yaml")]
    [InlineData("Did you mean \"--workers\"?", "run", "wrong.yaml", "--worker", "2")]
    [InlineData("Did you mean \"lineage\"?", "linage")]
    [InlineData("1.5 is outside the bounds of \"pitchRatio\", 0.5 to 1.4.", "evaluate", "right.yaml", "--set", "pitchRatio=1.5", "areaRatio=0.6")]
    [InlineData("See \"provenance analyze hull --help\".", "analyze", "hull")]
    [InlineData("'--margin' as a number.", "stage", "any", "--margin", "10%")]
    [InlineData("--output needs the path", "new", "zdt1", "--output", "")]
    [InlineData("Name one with --artifact.", "log", "any", "1", "--output", "forces.txt")]
    [InlineData("all 64 hex digits", "verify", "any", "--fingerprint", "d9dd9ee1be50")]
    public async Task Bad_input_exits_with_2_and_touches_no_database(string message, params string[] arguments)
    {
        scratch.Write("wrong.yaml", "problem:\n  type: b-series\n  blade: 4\n");
        File.Copy(Repository.PathOf("examples/b-series-front.yaml"), scratch["right.yaml"]);
        var start = Executable.Provenance(new DatabaseLocation(null, scratch["data"]), [.. arguments, "--json"]);
        start.WorkingDirectory = scratch.Path;

        var refused = await Executable.Run(start);

        Assert.Equal(2, refused.Status);
        Assert.Contains(message, refused.Errors, StringComparison.Ordinal);
        Assert.Contains(message, (string?)refused.Json["error"], StringComparison.Ordinal);
        Assert.False(Directory.Exists(scratch["data"]));
    }

    [Fact]
    public async Task One_design_is_evaluated_with_no_database()
    {
        var design = (await Executable.Run(
            new DatabaseLocation(null, scratch["data"]), "evaluate", Repository.PathOf("examples/b-series-front.yaml"),
            "--set", "pitchRatio=0.906", "--set", "areaRatio=0.589", "--json")).Succeeded().Json;

        // Suen and Kouh (1999), case 3.
        Assert.Equal(0.655, (double)design["objectives"]!["efficiency"]!, 0.001);
        Assert.Equal(7.355, (double)design["outputs"]!["diameter"]!, 0.02);
        Assert.False(Directory.Exists(scratch["data"]));
    }
}
