using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Operators;
using Provenance.Evolution.Settings;
using Provenance.Library;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;
using Provenance.Studies.Queries.Lineage;
using Provenance.Studies.Queries.Why;

namespace Provenance.Studies.Tests.Library;

/// <summary>Recorded studies with extensions. <see cref="App"/> has the executable's catalogues, and so lacks them.</summary>
public class ExtensionTests(Postgres postgres)
{
    private const string OwnOperators = "crossover: test.swap, mutation: test.jump";

    private static readonly CrossoverKind Swap = CrossoverKind.Of<NoSettings>("test.swap", 1, "", (_, _, first, second, _) =>
    {
        (first[0], second[0]) = (second[0], first[0]);
        return null;
    });

    private static readonly MutationKind Jump = MutationKind.Of<JumpSettings>("test.jump", 1, "", (settings, _, genes, draws) =>
    {
        var length = draws.Uniform(-settings.Reach, settings.Reach);
        genes[1] += length;
        return new Jumped(length);
    }) with
    { Events = [typeof(Jumped)] };

    private static Study StudyBy(App app, string algorithm, int evaluations = 30, params Kind[] more) => new("own")
    {
        Seed = 1,
        Evaluations = evaluations,
        Problem = "type: bnh",
        Algorithm = $"{{ {algorithm} }}",
        Extensions = [Scatter.Kind, Swap, Jump, .. more],
        Database = app.Location.Url,
    };

    [Theory]
    [InlineData("nsga2")]
    [InlineData("ga")]
    [InlineData("pareto-ga")]
    [InlineData("sana-nsga2")]
    public async Task Own_operators_are_recorded_resumed_with_their_revision_and_told(string algorithm)
    {
        var section = $"type: {algorithm}, population: 6, {OwnOperators}";
        var unbroken = await StudyBy(postgres.App, section).RunAsync();
        var begun = await StudyBy(postgres.App, section, evaluations: 15).RunAsync();
        var later = StudyBy(postgres.App, section, more: MutationKind.Of<NoSettings>("test.jump", 2, "", (_, _, _, _) => null));

        await later.ResumeAsync($"{begun.Id}");

        Assert.Equal(unbroken.Fingerprint, await later.VerifyAsync($"{begun.Id}", recompute: true));
        Assert.Contains(await later.WhyAsync($"{begun.Id}", 30), told => told is { Topic: "mutation", Text: "It jumped." });
        Assert.Equal(["""{"type": "test.jump", "reach": 2, "revision": 1}"""], await postgres.App.Sql(
            $"select data #>> '{{definition,algorithm,settings,mutation}}' from provenance.mt_events where stream_id = {begun.Id} and version = 1"));
    }

    [Fact]
    public async Task Extensions_that_a_study_does_not_name_leave_its_fingerprint_alone()
    {
        var result = await StudyBy(postgres.App, "population: 10").RunAsync();

        Assert.Equal(App.UnbrokenFingerprint(App.Study("bnh", evaluations: 30)), result.Fingerprint);
    }

    [Theory]
    [InlineData("type: test.scatter", "\"test.scatter\"", "The record has test.remarked, with figure 0.5, text \"so\".")]
    [InlineData($"population: 6, {OwnOperators}", "\"test.swap\"", "The record has test.jumped, with length ")]
    public async Task Without_the_code_a_study_is_shown_and_exported_and_the_rest_is_refused_by_name(string algorithm, string lacking, string told)
    {
        await using var app = new App(await postgres.NewDatabase());
        using var folder = new Scratch();
        var study = StudyBy(app, algorithm);
        var result = await study.RunAsync();
        var id = $"{result.Id}";

        Assert.Contains((await app.Send(new ExplainVariant(id, 30))).Statements, one => one.Text.StartsWith(told, StringComparison.Ordinal));
        Assert.Equal(2, (await app.Send(new GetGenes(id, 30))).Count);
        foreach (var format in Enum.GetValues<ExportFormat>().Except([ExportFormat.Html]))
            Assert.NotEqual(0, new FileInfo(await app.Export(id, format, folder)).Length);

        var crate = await app.Export(id, ExportFormat.Crate, folder);
        Func<Task>[] refused =
        [
            () => app.Send(new VerifyStudy(id)),
            () => app.Send(new VerifyBundle(crate)),
            () => postgres.App.Send(new ImportBundle(crate, App.Author)),
            () => app.Send(new RunStudy(id, App.Author) { Evaluations = 40 }),
            () => app.Send(new ForkStudy(id, 20, App.Author)),
        ];
        foreach (var request in refused)
        {
            var refusal = await Assert.ThrowsAnyAsync<Exception>(request);
            Assert.True(refusal is BadInputException or ConflictException or InvalidSettingsException, $"{refusal}");
            Assert.Contains(lacking, refusal.Message, StringComparison.Ordinal);
        }
        Assert.Contains(lacking, Assert.Single(await app.Send(new RebuildProjections())).Fault, StringComparison.Ordinal);

        await study.RebuildAsync(id);
        Assert.Equal(result.Fingerprint, await study.VerifyAsync(id));
    }

    [Fact]
    public async Task An_edited_event_of_its_own_fails_verification()
    {
        await using var app = new App(await postgres.NewDatabase());
        var study = StudyBy(app, "type: test.scatter");
        var id = (await study.RunAsync()).Id;

        await app.Sql($"update provenance.mt_events set data = jsonb_set(data, '{{figure}}', '0.25') where stream_id = {id} and version = 2");

        var refusal = await Assert.ThrowsAsync<StudyException>(() => study.VerifyAsync($"{id}"));
        Assert.Contains("Event 2 differs. In this test.remarked, figure is 0.25", refusal.Message, StringComparison.Ordinal);
    }

    private sealed record JumpSettings
    {
        public double Reach { get; init; } = 2;
    }

    [StoredAs("test.jumped")]
    private sealed record Jumped(double Length) : OperatorNote
    {
        public override string Tell() => "It jumped.";
    }
}
