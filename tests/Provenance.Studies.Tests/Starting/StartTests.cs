using System.IO.Compression;
using Provenance.Marine.Studies.Problems;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;
using Provenance.Studies.Queries.Variants;
using Provenance.Studies.Queries.Why;
using Provenance.Studies.StudyFiles;
using Provenance.Studies.StudyFiles.Text;
using Provenance.Studies.Tests.Simulating;

namespace Provenance.Studies.Tests.Starting;

public class StartTests(Postgres postgres)
{
    private readonly App app = postgres.App;

    private static string From(string start) =>
        $"{{seed: 2, problem: {{type: tnk}}, algorithm: {{population: 10}}, stop: {{evaluations: 40}}, start: {start}}}";

    [Fact]
    public async Task Rows_with_results_are_never_simulated_and_rows_without_are()
    {
        using var rig = new Rig();
        rig.Folder.Write("tank.csv", "Towing tank\r\nX;N;Kind;f;g;c;trim;Remarks\r\n0,5;2;37;-7;8;1;0,1;model A\r\n0,75;1;a;;;;;model B\r\n");
        var study = $"{(await Rig.Run(app, rig.Study(evaluations: 3, more: "start: tank.csv"))).Study}";

        var (given, simulated) = (await app.Send(new GetVariant(study, 1)), await app.Send(new GetVariant(study, 2)));
        Assert.Equal((-7, 0.1, 0.75), (given.Objectives["f"], given.Outputs["trim"], simulated.Objectives["f"]));
        Assert.True((await app.Send(new VerifyStudy(study, Recompute: true) { Confirm = _ => true })).Verified);
        Assert.Equal([2, 2, 3, 3], rig.Calls.Order());
    }

    [Theory]
    [InlineData("length,n\n180,1\n151.37,2\n", "start.csv:3: 151.37 is outside the bounds of \"length\", 174.4 to 200.")]
    [InlineData("length,n,f\n180,1,5\n", "none for \"drag\"")]
    [InlineData("length,n,darg\n180,1,5\n", "Did you mean \"drag\"?")]
    [InlineData("length,n,f,drag\n180,1,5,n/a\n", "For \"drag\", \"n/a\" is not a finite number.")]
    [InlineData("length\n180\n", "no column \"n\"")]
    public void A_wrong_row_is_refused_with_its_line_and_variable(string table, string cause)
    {
        using var folder = new Scratch();
        folder.Write("start.csv", table);
        var file = folder.Write("hull.yaml", Rig.Yaml(
            "type: remote", shape: "variables: [{name: length, min: 174.4, max: 200}, {name: n, min: 1, max: 2}], objectives: [{name: f}, {name: drag}]",
            more: "start: start.csv"));
        Assert.Contains(cause, Assert.ThrowsAny<BadInputException>(() => StudyFile.Load(file).Resolve(MarineCatalogs.All)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData(", results: true")]
    public async Task A_study_starts_from_anothers_front_says_where_each_design_came_from_and_can_be_rerun_without_it(string results)
    {
        var (parent, twin) = (await app.Show(await app.Run(App.Study())), await app.Run(App.Study()));
        var child = await app.Show(await app.Run(From($"{{study: {parent.Study}{results}}}")));

        foreach (var (i, member) in parent.Front!.Index())
        {
            var why = await app.Send(new ExplainVariant($"{child.Study}", i + 1));
            Assert.Equal(member.Objectives.Pairs, why.Design.Objectives.Pairs);
            Assert.Contains(why.Statements, statement => statement.Text == $"It was variant {member.Variant} of study {parent.Study}.");
        }
        Assert.Equal(child.Fingerprint, (await app.Show(await app.Run(From($"{{study: {twin}{results}}}")))).Fingerprint);

        using var folder = new Scratch();
        await ZipFile.ExtractToDirectoryAsync(await app.Export($"{child.Study}", ExportFormat.Crate, folder), folder["crate"]);
        Assert.Equal(child.Fingerprint, App.UnbrokenFingerprint(File.ReadAllText(folder["crate/study.json"])));
    }

    [Fact]
    public async Task An_exported_table_serves_as_a_start_with_or_without_its_results()
    {
        using var folder = new Scratch();
        var table = await app.Export(await app.Run(App.Study(evaluations: 10)), ExportFormat.Csv, folder);
        IReadOnlyList<Evolution.Decisions.StartingDesign> Start(string start) =>
            new StudyFile(From(start), "next.yaml", folder.Path).Resolve(MarineCatalogs.All).Definition.Start!;

        Assert.Equal(10, Start(table).Count(design => design.Results?.Find("f1") == design.Variables["x1"]));
        Assert.Equal(10, Start($"{{table: {table}, results: false}}").Count(design => design.Results is null));
        await Assert.ThrowsAsync<InvalidStudyException>(() => app.Submit(From(table)));
    }
}
