using System.Text.Json.Nodes;
using Provenance.Marine.Studies.Problems;
using Provenance.Studies.StudyFiles;
using Provenance.Studies.StudyFiles.Text;

namespace Provenance.Studies.Tests.Files;

public class StudyFileTests
{
    public static TheoryData<string> Examples => [.. Example.All.Select(example => example.Name)];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Every_example_is_a_sound_study_with_a_description(string name)
    {
        Assert.NotEmpty(StudyFile.Load(Repository.PathOf($"examples/{name}.yaml")).Resolve(MarineCatalogs.All).Definition.Shape.Variables);
        Assert.StartsWith($"# {Example.Named(name).Description}", Example.Named(name).Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("problem:\n  type: b-series\n  blade: 4\n", "study.yaml:3: \"blade\" is not a setting of b-series. Did you mean \"blades\"? (problem.blade)")]
    [InlineData("problem: {type: tnk}\nstop:\n  evaluation: 5\n",
        "study.yaml:3: \"evaluation\" is not a setting of stop. Did you mean \"evaluations\"? (stop.evaluation)")]
    [InlineData("problem: {type: tnk}\nstart:\n  - {x1: 1, x2: 1}\n  - {x1: 9, x2: 1}\n", "study.yaml:4: 9 is outside the bounds of \"x1\"")]
    [InlineData("name: x\nproblem:\n  type: b-series\n  thrust: 1\n  rpm: 1\n", "study.yaml:2: \"advanceSpeed\" is missing")]
    [InlineData("problem: {type: tnk}\nseed: 1\nseed: 2\n", "study.yaml:3: \"seed\" is given twice; the first is on line 2.")]
    [InlineData("problem: {type: tnk}\nseed:\n", "study.yaml:2: A value is missing here.")]
    [InlineData("problem: {type: tnk}\nseed: .nan\n", "study.yaml:2: \".nan\" is not a finite number.")]
    [InlineData("problem: {type: tnk}\nname: \"a\\0b\"\n", "study.yaml:2: The text holds a character that cannot be stored")]
    [InlineData("problem: {type: tnk}\nname: \"a\\eb\"\n", "study.yaml:2: A name has from 1 to 200 characters, on one line.")]
    [InlineData("problem: {type: tnk}\nfingerprint: abc\n", "study.yaml:2: A fingerprint is 64 hex digits.")]
    [InlineData("problem: {type: tnk}\nstart: designs.csv\n", "study.yaml:2: No file can be read here.")]
    [InlineData("problem:\n\ttype: tnk\n", "Indent with spaces, not tabs.")]
    [InlineData("problem: {type: tnk\nseed: [1\n", "This is not valid YAML or JSON")]
    [InlineData("problem: {type: tnk}\n---\nproblem: {type: bnh}\n", "study.yaml:2: A second document begins here.")]
    [InlineData("", "study.yaml:1: A study file has sections")]
    public void A_wrong_file_gets_its_line_field_and_cause(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidStudyException>(() => new StudyFile(text, "study.yaml").Resolve(MarineCatalogs.All))
            .Message, StringComparison.Ordinal);

    [Fact]
    public void Deep_nesting_and_aliases_that_multiply_are_refused_by_their_limits()
    {
        var aliases = "a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1, 1]\n"
            + string.Concat(Enumerable.Range(1, 9).Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 10))}]\n"));

        static string Refusal(string text) => Assert.Throws<InvalidStudyException>(() => new StudyFile(text, "").Resolve(MarineCatalogs.All)).Message;
        Assert.Contains("limit of 1,000,000 values", Refusal(aliases), StringComparison.Ordinal);
        Assert.Contains("nested deeper", Refusal("a: " + new string('[', 100_000)), StringComparison.Ordinal);
    }

    [Fact]
    public void JSON_and_YAML_say_the_same() => Assert.Equal(
        App.UnbrokenFingerprint("name: x\nseed: 5\nproblem:\n  type: tnk\nstop: {evaluations: 10}\n"),
        App.UnbrokenFingerprint("{\n\t\"name\":\"\\ud83d\\ude00\\/\",\n\t\"seed\":5,\"problem\":{\"type\":\"tnk\"},\"stop\":{\"evaluations\":1e1}}"));

    [Fact]
    public void What_is_written_as_YAML_reads_back_the_same()
    {
        var section = JsonNode.Parse("""
            {"type": "command", "run": ["./a b", "--x=1", "{{span}}", "#", ""], "a: b": {}, "none": [], "small": 1e-7, "unset": null, "on": true,
             "variables": [{"values": ["37", "19A", "true", "null", "ø \"x\"\n😀"], "name": "größe"}]}
            """);

        var lines = YamlText.Lines("problem", section).ToList();

        Assert.Equal(["problem:", "  type: command"], lines[..2]);
        Assert.True(JsonNode.DeepEquals(section, new YamlDocument(string.Join('\n', lines), "").Root!["problem"]), string.Join('\n', lines));
    }

    [Fact]
    public void A_missing_seed_is_drawn() =>
        Assert.InRange(Enumerable.Range(0, 5).Select(_ => new StudyFile("problem: {type: tnk}", "").Resolve(MarineCatalogs.All).Definition.Seed)
            .Distinct().Count(), 2, 5);
}
