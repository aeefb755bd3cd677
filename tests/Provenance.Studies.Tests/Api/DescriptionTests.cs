using System.Text.Json;
using Json.Schema;
using Provenance.Evolution.Algorithms;
using Provenance.Studies.StudyFiles;
using Provenance.Studies.StudyFiles.Text;

namespace Provenance.Studies.Tests.Api;

public class DescriptionTests(ServerFixture fixture) : IClassFixture<ServerFixture>
{
    private readonly Server server = fixture.Server;

    private async Task<JsonSchema> Schema(string name) => JsonSchema.FromText((await server.Send(HttpMethod.Get, $"schemas/{name}")).Text);

    [Theory]
    [InlineData("/swagger/v1/swagger.json", "api-specs/openapi.json")]
    [InlineData("schemas/study", "api-specs/study.schema.json")]
    [InlineData("schemas/events", "api-specs/events.schema.json")]
    public async Task The_published_description_is_that_of_the_code(string route, string file) =>
        Repository.AssertHolds(file, (await server.Send(HttpMethod.Get, route)).Text.ReplaceLineEndings("\n").TrimEnd() + "\n");

    [Fact]
    public async Task Swagger_UI_is_served() => Assert.Contains("swagger-ui", (await server.Send(HttpMethod.Get, "/swagger")).Text, StringComparison.Ordinal);

    [Fact]
    public async Task The_study_schema_takes_every_example_and_no_misspelt_setting()
    {
        var schema = await Schema("study");
        bool Takes(string yaml) => schema.Evaluate(SettingsText.Read(yaml, "", root => JsonSerializer.SerializeToElement(root))).IsValid;

        Assert.All(Example.All, example => Assert.True(Takes(example.Text), example.Name));
        Assert.False(Takes("problem: {type: zdt1, dimension: 5}"));
        Assert.False(Takes("{problem: {type: zdt1}, algorithm: {population: 1}}"));
    }

    [Fact]
    public async Task The_event_schema_takes_what_every_algorithm_records()
    {
        var schema = await Schema("events");
        foreach (var algorithm in AlgorithmCatalog.All.Types)
        {
            var study = $"studies/{(await server.Run(App.Study("tnk", algorithm, evaluations: 40)))["study"]}";
            await server.Post($"{study}/notes", "text: A remark.");
            var events = (await server.All($"{study}/events")).Concat(await server.All($"{study}/events?stream=journal"))
                .GroupBy(item => (string?)item["type"]).SelectMany(type => type.TakeLast(3));
            Assert.All(events, item => Assert.True(schema.Evaluate(JsonSerializer.SerializeToElement(item["data"])).IsValid, item.ToJsonString()));
        }
        Assert.False(schema.Evaluate(JsonElement.Parse("""{"type": "variant_evaluated"}""")).IsValid);
    }

    [Fact]
    public async Task A_generated_client_submits_a_study_and_walks_a_lineage()
    {
        var client = new Generated.ProvenanceClient(server.Url.ToString(), server.Http);
        var problem = new Dictionary<string, object> { ["type"] = "bnh" };
        var settings = new Generated.StudyFileSettings { Seed = 1, Problem = problem, Stop = new() { Evaluations = 500 } };

        var id = $"{(await client.SubmitStudyAsync(settings)).Study}";
        var study = await Eventually.Get(() => client.GetStudyAsync(id), summary => summary.Status == Generated.StudyStatus.Completed);

        var youngest = study.Front.MaxBy(variant => variant.Variant)!;
        var line = new List<Generated.VariantView> { youngest };
        while (line[^1].Parents.Count > 0)
            line.Add(await client.GetVariantAsync(id, line[^1].Parents.First()));
        Assert.Equal("random", line[^1].Operator);
        Assert.Superset(
            line.Skip(1).Select(variant => variant.Variant).ToHashSet(),
            (await client.GetAncestorsAsync(id, youngest.Variant)).Items.Select(variant => variant.Variant).ToHashSet());
        Assert.True((await client.ExplainVariantAsync(id, youngest.Variant)).OnFront);
        Assert.Equal(404, (await Assert.ThrowsAsync<Generated.ApiException<Generated.Problem>>(() => client.GetVariantAsync(id, 501))).Result.Status);
    }
}
