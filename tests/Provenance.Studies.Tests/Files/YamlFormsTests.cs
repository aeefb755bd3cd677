using System.Text.Json;
using Provenance.Evolution.Canonical;
using Provenance.Marine.Studies.Problems;
using Provenance.Studies.StudyFiles;
using Provenance.Studies.StudyFiles.Text;

namespace Provenance.Studies.Tests.Files;

public class YamlFormsTests
{
    private const string Plain = "variables: [{name: u, min: 2, max: 4096}, {name: v, min: 2, max: 4096}], objectives: [{name: f, goal: maximize}]";

    [Theory]
    [InlineData("min: 2, max: 4096}, {name: v, min: 2,", "min: &low 2, max: 4096}, {name: v, min: *low,")]
    [InlineData("{name: u, min: 2, max: 4096}, {name: v, min: 2, max: 4096}", "&u {name: u, min: 2, max: 4096}, {name: v, <<: *u}")]
    [InlineData("{name: v, min: 2, max: 4096}", "{<<: [{min: 2}, {min: 3, max: 4096, name: w}], name: v}")]
    [InlineData("min: 2, max: 4096}, {name: v, min: 2,", "&key min: 2, max: 4096}, {name: v, *key : 2,")]
    [InlineData("4096", "4_096")]
    [InlineData("4096", "0x1000")]
    [InlineData("4096", "!!int 0o10000")]
    [InlineData("maximize", "Maximise")]
    public void Other_forms_of_YAML_define_the_same_study(string plain, string other) =>
        Assert.Equal(Definition(Study(Plain)), Definition(Study(Plain.Replace(plain, other))));

    [Theory]
    [InlineData("x-shared: &shared\n  type: tnk\nseed: 1\nproblem:\n  <<: *shared\n")]
    [InlineData("// A trial\n{\"seed\": 1, /* any\nwill do */ \"name\": \"a//b\",\n\"problem\": {\"type\": \"tnk\"}, // last\n}")]
    [InlineData("%YAML 1.2\n---\nseed: 1\nproblem: {\n  type: tnk\n}\n...\n---\n")]
    public void Sections_for_anchors_comments_in_JSON_and_marks_of_documents_change_nothing(string text) =>
        Assert.Equal(Definition("{seed: 1, problem: {type: tnk}}"), Definition(text));

    [Theory]
    [InlineData("seed: 1\nproblem:\n  <<: 5\n", "s.yaml:3: \"<<\" merges a section")]
    [InlineData("problem: {type: tnk}\n--- text\n", "s.yaml:2: A second document")]
    [InlineData("problem: {type: tnk}\nstop: {evaluations: \"5\" seconds: 3}\n", "s.yaml:2: This is not valid YAML")]
    [InlineData("{/* a\nb */\n\"problem\": {\"type\": \"tnk\"}, \"sede\": 1}", "s.yaml:3: \"sede\" is not a setting")]
    public void A_fault_keeps_its_line(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InvalidStudyException>(() => Definition(text)).Message, StringComparison.Ordinal);

    private static string Study(string shape) => $"seed: 1\nproblem: {{type: remote, {shape}}}";

    private static string Definition(string text) =>
        JsonSerializer.Serialize(new StudyFile(text, "s.yaml").Resolve(MarineCatalogs.All).Definition, CanonicalSerializer.Options);
}
