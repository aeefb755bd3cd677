using System.Diagnostics;
using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;
using Provenance.Studies.Queries.Variants;
using Provenance.Studies.Queries.Why;
using Provenance.Studies.StudyFiles;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Studies.Tests.Publishing;

public sealed class PublishingTests(Postgres postgres) : IDisposable
{
    private const string Study = """
        name: "=cmd|' /C calc'!A0; drop table studies; -- <b>ø😀</b>"
        problem: {type: b-series, blades: [3, 5], advanceSpeed: 8.65, thrust: 1393020, rpm: 106, objectives: [efficiency, cavitationMargin]}
        variables: {pitchRatio: {min: 0.7}}
        start: [{pitchRatio: 1, areaRatio: 0.9, blades: 4}]
        algorithm: {population: 10}
        stop: {generations: 5}
        """;

    private readonly App app = postgres.App;
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Debian's own Python, which has the python3-prov package.</summary>
    private static async Task<string> Python(string program, string argument) =>
        (await Executable.Run(new ProcessStartInfo("/usr/bin/python3", ["-c", program, argument]))).Succeeded().Output.Trim();

    [Fact]
    public async Task Five_lines_of_Python_give_the_fingerprint_of_the_exported_decisions()
    {
        var study = await app.Run(Study);
        Assert.Equal((await app.Show(study)).Fingerprint, await Python("""
            import hashlib, sys
            h = bytes(32)
            for line in open(sys.argv[1], "rb"):
                h = hashlib.sha256(h + line.rstrip(b"\n")).digest()
            print(h.hex())
            """, await app.Export(study, ExportFormat.Jsonl, scratch)));
    }

    [Fact]
    public async Task Pythons_prov_library_reads_the_variants_and_their_descent()
    {
        var study = await app.Run(Study);
        await app.Send(new ChooseVariant(study, 17, "A \"reason\".", "Ann"));
        var variant = await app.Send(new GetVariant(study, 50));

        var read = JsonNode.Parse(await Python("""
            import json, sys
            from prov.model import *
            document = ProvDocument.deserialize(sys.argv[1])
            document.get_provn()
            last = document.get_record("study:variant-50")[0]
            print(json.dumps({
                "variants": sum("pv:Variant" in map(str, e.get_asserted_types()) for e in document.get_records(ProvEntity)),
                "parents": sorted(int(str(d.args[1]).split("-")[1]) for d in document.get_records(ProvDerivation) if d.args[0] == last.identifier),
                "efficiency": min(last.get_attribute("res:efficiency")),
                "front": len(list(document.get_records(ProvMembership))),
                "people": sorted(str(a.label) for a in document.get_records(ProvAgent))}))
            """, await app.Export(study, ExportFormat.Prov, scratch)))!;

        Assert.Equal((50, variant.Objectives[0], (await app.Show(study)).FrontSize),
            ((int)read["variants"]!, (double)read["efficiency"]!, (int)read["front"]!));
        Assert.Equal(variant.Parents.Distinct().Order(), read["parents"].Deserialize<int[]>());
        Assert.Equal(["Ann", "Provenance", App.Author], read["people"].Deserialize<string[]>()!);
    }

    [Fact]
    public async Task A_crate_describes_its_files_by_the_Process_Run_profile_and_its_study_file_reproduces_it()
    {
        var study = await app.Run(Study);
        await ZipFile.ExtractToDirectoryAsync(await app.Export(study, ExportFormat.Crate, scratch), scratch["crate"]);

        var graph = JsonNode.Parse(await File.ReadAllTextAsync(scratch["crate/ro-crate-metadata.json"]))!["@graph"]!.AsArray()
            .ToDictionary(entity => (string)entity!["@id"]!, entity => entity!);
        JsonNode Follow(JsonNode? link) => graph[(string)link!["@id"]!];
        var root = Follow(graph["ro-crate-metadata.json"]["about"]);
        Assert.Equal("Process Run Crate", (string?)Follow(root["conformsTo"])["name"]);
        Assert.Equal(("CreateAction", "SoftwareApplication"),
            ((string?)Follow(root["mentions"])["@type"], (string?)Follow(Follow(root["mentions"])["instrument"])["@type"]));
        Assert.Equal(
            Directory.GetFiles(scratch["crate"]).Select(Path.GetFileName).Order(),
            root["hasPart"]!.AsArray().Select(part => (string?)Follow(part)["name"]).Append("ro-crate-metadata.json").Order());

        var reproduced = await app.Show(await app.Run(StudyFile.Load(scratch["crate/study.json"]).Text));
        var original = await app.Show(study);
        Assert.Equal((original.Fingerprint, original.Fingerprint, original.Name), (reproduced.Fingerprint, reproduced.ExpectedFingerprint, reproduced.Name));
    }

    [Fact]
    public async Task The_study_file_of_a_study_that_stopped_with_children_unevaluated_reproduces_what_was_evaluated()
    {
        var decisions = App.Unbroken(App.Study(evaluations: 21));
        var lines = decisions[..^1].Select(decision => System.Text.Encoding.UTF8.GetString(Evolution.Decisions.DecisionCodec.Encode(decision)));
        var (study, _) = await app.Send(new ImportBundle(scratch.Write("bred.jsonl", string.Join('\n', lines)), App.Author));

        await ZipFile.ExtractToDirectoryAsync(await app.Export($"{study}", ExportFormat.Crate, scratch), scratch["crate"]);

        var reproduced = await app.Show(await app.Run(StudyFile.Load(scratch["crate/study.json"]).Text));
        Assert.Equal((20, reproduced.Fingerprint), (reproduced.Evaluations, reproduced.ExpectedFingerprint));
    }

    [Fact]
    public async Task An_imported_study_is_whole_keeps_its_id_and_can_be_extended()
    {
        var study = await app.Run(Study);
        await app.Send(new ChooseVariant(study, 17, "Line one.\nLine two.", "Ann"));
        var crate = await app.Export(study, ExportFormat.Crate, scratch);
        await using var elsewhere = new App(await postgres.NewDatabase());

        Assert.Equal((Guid.Parse(study), true), await Import(elsewhere, crate));
        Assert.Equal((Guid.Parse(study), false), await Import(elsewhere, crate));

        Assert.Equal(Json(await app.Show(study)), Json(await elsewhere.Show(study)));
        Assert.Equal(Json(await app.Send(new ExplainVariant(study, 17))), Json(await elsewhere.Send(new ExplainVariant(study, 17))));
        var extend = new RunStudy(study, App.Author) { Evaluations = 80 };
        Assert.Equal((await app.Send(extend)).Fingerprint, (await elsewhere.Send(extend)).Fingerprint);
        Assert.Null((await elsewhere.Send(new VerifyStudy(study))).Fault);

        // The two journals have parted, so the other's crate is no longer this study.
        Assert.NotEqual(Guid.Parse(study), (await Import(app, await elsewhere.Export(study, ExportFormat.Crate, scratch))).Study);

        static string Json(object value) => JsonSerializer.Serialize(value, Wire.Options);
        static async Task<(Guid Study, bool IsNew)> Import(App into, string path) =>
            await into.Send(new ImportBundle(path, "Ben")) is var (id, isNew) ? (id, isNew) : default;
    }

    [Fact]
    public async Task The_table_of_variants_reads_back_exactly()
    {
        var study = await app.Run(Study);
        var file = await app.Export(study, ExportFormat.Csv, scratch);

        var rows = TableReader.Load(file, "variant", "efficiency", "onFront").Rows;

        Assert.Matches("^[A-Za-z0-9-]+[.]csv$", Path.GetFileName(file));
        Assert.Equal(50, rows.Count);
        Assert.Equal(
            (await app.Show(study)).Front!.OrderBy(variant => variant.Variant)
                .Select(variant => (variant.Variables["pitchRatio"], variant.Objectives["efficiency"], variant.Outputs["diameter"])),
            rows.Where(row => row.Text("onFront") == "true").Select(row => (row.Number("pitchRatio"), row.Number("efficiency"), row.Number("diameter"))));
    }

    [Fact]
    public async Task Text_cannot_pass_for_a_formula_in_a_table_and_numbers_keep_their_sign()
    {
        using var output = new MemoryStream();
        await using (var table = new TableWriter(output))
            await table.WriteRow(["=1+1", "@SUM(A1)", "-a", "+b", "a,\"b\"", -1.5]);

        Assert.Equal("'=1+1,'@SUM(A1),'-a,'+b,\"a,\"\"b\"\"\",-1.5\n", System.Text.Encoding.UTF8.GetString(output.ToArray()));
    }
}
