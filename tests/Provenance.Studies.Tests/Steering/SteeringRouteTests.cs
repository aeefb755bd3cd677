using System.Net;
using System.Text.Json.Nodes;

namespace Provenance.Studies.Tests.Steering;

public class SteeringRouteTests(ServerFixture fixture) : IClassFixture<ServerFixture>
{
    private const string Tank = """
        seed: 1
        problem: { type: remote, variables: [{ name: x, min: 0, max: 1 }], objectives: [{ name: drag }] }
        algorithm: { type: nsga2, population: 4 }
        stop: { evaluations: 8 }
        """;

    private readonly Server server = fixture.Server;

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    public async Task A_result_told_in_the_wrong_unit_is_withdrawn_and_told_again_during_the_study_or_after_it(int toldBefore)
    {
        var study = $"studies/{(await server.Post("studies", Tank))["study"]}";
        for (var told = 0; told < toldBefore; told++)
            await Tell(study, await Ask(study), scale: told == 2 ? 0.001 : 1);
        await Eventually.Get(() => server.Get(study), summary => (int)summary["evaluations"]! == toldBefore);
        Assert.Equal(3, await BestOf(study));

        await server.Post($"{study}/withdraw", "{variant: 3, reason: It was told in kN.}");
        Assert.NotEqual(3, await BestOf(study));
        await server.Post($"{study}/redo", "variants: [3]");
        var proposed = (int)(await server.Post($"{study}/propose", "variables: {x: 0}"))["variants"]![0]!;
        while (await Ask(study) is var offer && !(bool)offer["done"]!)
            await Tell(study, offer, scale: 1);

        Assert.InRange((double)(await server.Get($"{study}/variants/3"))["objectives"]!["drag"]!, 10, 11);
        Assert.Equal(proposed, await BestOf(study));
        Assert.True((bool)(await server.Post($"{study}/verifications"))["verified"]!);
    }

    [Theory]
    [InlineData("withdraw", "{variant: 99, reason: Wrong.}", HttpStatusCode.NotFound, "99")]
    [InlineData("withdraw", "{variant: 1, reason: ' '}", HttpStatusCode.BadRequest, "reason")]
    [InlineData("redo", "{}", HttpStatusCode.BadRequest, "Name the variants")]
    [InlineData("propose", "variables: {x: 2}", HttpStatusCode.BadRequest, "x")]
    [InlineData("propose", "variables: {x: 0, y: 0}", HttpStatusCode.BadRequest, "y")]
    public async Task A_request_that_cannot_be_met_is_refused_with_the_cause(string route, string body, HttpStatusCode status, string cause)
    {
        var study = $"studies/{(await server.Post("studies", Tank))["study"]}";
        await Ask(study);

        var reply = await server.Send(HttpMethod.Post, $"{study}/{route}", body);

        Assert.Equal(status, reply.Status);
        Assert.Contains(cause, reply.Text, StringComparison.Ordinal);
    }

    private Task<JsonNode> Ask(string study) => server.Post($"{study}/ask", "waitSeconds: 60");

    private Task<JsonNode> Tell(string study, JsonNode offer, double scale)
    {
        var drag = scale * (10 + (double)offer["variables"]!["x"]!);
        return server.Post($"{study}/tell", new JsonObject { ["variant"] = (int)offer["variant"]!, ["drag"] = drag }.ToJsonString());
    }

    private async Task<int> BestOf(string study) => (int)(await server.All($"{study}/front"))[0]["variant"]!;
}
