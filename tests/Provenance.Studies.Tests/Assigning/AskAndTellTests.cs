using System.Diagnostics;
using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Provenance.Evolution.Defining;
using Provenance.Marine.Studies.Problems;
using Provenance.Studies.StudyFiles;
using Provenance.Studies.Tests.Simulating;

namespace Provenance.Studies.Tests.Assigning;

public class AskAndTellTests(Postgres postgres, ServerFixture fixture) : IClassFixture<ServerFixture>
{
    private readonly Server server = fixture.Server;

    private static string ResultsFor(JsonNode offer) =>
        JsonSerializer.Serialize(Rig.Results((double)offer["variables"]!["x"]!, (int)offer["variables"]!["n"]!, (string)offer["variables"]!["kind"]!));

    private static string Telling(JsonNode offer) => $$"""{"variant": {{offer["variant"]}}, "results": {{ResultsFor(offer)}}}""";

    private async Task<string> Submit(int evaluations = 12) => $"studies/{(await server.Post("studies", Rig.Yaml("type: remote", evaluations)))["study"]}";

    [Fact]
    public async Task Results_that_are_told_in_any_order_and_form_give_the_fingerprint_of_a_plain_function()
    {
        var study = await Submit();
        for (var generation = 0; generation < 2; generation++)
        {
            var offers = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => server.Post($"{study}/ask")));
            Assert.Equal(Enumerable.Range(6 * generation + 1, 6), offers.Select(offer => (int)offer["variant"]!).Order());
            Assert.Null((await server.Post($"{study}/ask"))["variant"]);

            foreach (var offer in offers.OrderByDescending(offer => (int)offer["variant"]!))
            {
                var body = ((int)offer["variant"]! % 3) switch
                {
                    0 => Telling(offer),
                    1 => $$"""{"variant": {{offer["variant"]}}, {{ResultsFor(offer)[1..]}}""",
                    _ => $$"""{"objectives": {{ResultsFor(offer)}}, {{offer.ToJsonString()[1..]}}""",
                };
                Assert.True((bool)(await server.Post($"{study}/tell", body))["counted"]!);
            }
        }

        Assert.Equal(await Rig.Fingerprint(postgres.App), (string?)(await server.Get(study))["fingerprint"]);
        Assert.True((bool)(await server.Post($"{study}/ask"))["done"]!);
    }

    [Fact]
    public async Task A_result_that_arrives_twice_or_after_its_lease_ran_out_is_counted_once_with_a_clear_reply()
    {
        var study = await Submit(evaluations: 1);
        var first = await server.Post($"{study}/ask", "leaseSeconds: 0.01");
        var second = await server.Post($"{study}/ask", "{waitSeconds: 300, worker: second}");
        Assert.Equal((1, 1), ((int)first["variant"]!, (int)second["variant"]!));
        Assert.Equal(HttpStatusCode.Conflict, (await server.Send(HttpMethod.Post, $"{study}/renew", $"{{variant: 1, lease: {first["lease"]}}}")).Status);

        var late = await server.Post($"{study}/tell", $"{{variant: 1, lease: {first["lease"]}, f: 1, g: 2, c: 3}}");
        Assert.True((bool)late["counted"]!);
        Assert.Contains("had run out", (string?)late["message"], StringComparison.Ordinal);

        var again = await server.Post($"{study}/tell", "{variant: 1, f: 9, g: 9, c: 0}");
        Assert.False((bool)again["counted"]!);
        Assert.Contains("already", (string?)again["message"], StringComparison.Ordinal);
        Assert.Equal(1, (double)Assert.Single(await server.All($"{study}/variants"))["objectives"]!["f"]!);
    }

    [Fact]
    public async Task A_tell_for_a_variant_that_no_ask_gave_or_with_other_variables_is_refused_and_leaves_no_trace()
    {
        var study = await Submit(evaluations: 2);
        var offer = await server.Post($"{study}/ask");
        var x = (double)offer["variables"]!["x"]!;
        Task<Reply> Tell(string fields) => server.Send(HttpMethod.Post, $"{study}/tell", $"{{f: 9, g: 9, c: 0, {fields}}}");

        Assert.Equal(HttpStatusCode.NotFound, (await Tell("variant: 2")).Status);
        var otherKind = (string?)offer["variables"]!["kind"] == "a" ? "37" : "a";
        foreach (var variables in new[] { $"x: {x * 0.999}", $"kind: {otherKind}", "n: 6", "y: 1", "x: null" })
        {
            var refusal = await Tell($"variant: 1, variables: {{{variables}}}");
            Assert.Equal(HttpStatusCode.Conflict, refusal.Status);
            Assert.Contains("not the variables of variant 1", refusal.Text, StringComparison.Ordinal);
        }

        await server.Post($"{study}/tell", $"{{variant: 1, variables: {{x: {x:G6}}}, results: {ResultsFor(offer)}}}");
        await server.Post($"{study}/tell", Telling(await server.Post($"{study}/ask")));
        Assert.Equal(await Rig.Fingerprint(postgres.App, evaluations: 2), (string?)(await server.Get(study))["fingerprint"]);
    }

    [Fact]
    public async Task Telling_try_later_records_nothing_and_has_the_variant_offered_again()
    {
        var study = await Submit(1);
        await server.Post($"{study}/ask");
        Assert.False((bool)(await server.Post($"{study}/tell", "{variant: 1, failure: try-later}"))["counted"]!);

        await server.Post($"{study}/tell", Telling(await server.Post($"{study}/ask")));
        Assert.Equal(await Rig.Fingerprint(postgres.App, evaluations: 1), (string?)(await server.Get(study))["fingerprint"]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_repeated_tell_says_whether_it_agrees_with_the_first_both_during_the_study_and_after_it(int evaluations)
    {
        var study = await Submit(evaluations);
        await server.Post($"{study}/ask");
        await server.Post($"{study}/tell", "{variant: 1, f: 0.0104, g: 2, c: 3}");

        Assert.True((bool)(await server.Post($"{study}/tell", "{variant: 1, c: 3, g: 2, f: 0.0104}"))["agrees"]!);
        var correction = await server.Post($"{study}/tell", "{variant: 1, f: 10.4, g: 2, c: 3}");
        Assert.False((bool)correction["agrees"]!);
        Assert.Matches("objectives.f was told as 0.0104, and now as 10.4.*/withdraw.*/redo", (string?)correction["message"]);
    }

    [Fact]
    public async Task Of_results_that_race_exactly_one_counts()
    {
        var study = await Submit();
        var offer = await server.Post($"{study}/ask");
        Assert.Single(
            await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => server.Post($"{study}/tell", Telling(offer)))), receipt => (bool)receipt["counted"]!);
    }

    [Fact]
    public async Task A_renewed_lease_keeps_its_variant_and_a_result_told_during_a_pause_is_kept()
    {
        var study = await Submit(evaluations: 1);
        var offer = await server.Post($"{study}/ask", "leaseSeconds: 0.01");
        await server.Post($"{study}/renew", $"{{variant: 1, lease: {offer["lease"]}, leaseSeconds: 3600}}");
        Assert.Null((await server.Post($"{study}/ask", "waitSeconds: 0.1"))["variant"]);

        await server.Post($"{study}/pause");
        Assert.True((bool)(await server.Post($"{study}/tell", Telling(offer)))["counted"]!);
        await server.Post($"{study}/resume");
        Assert.Equal(await Rig.Fingerprint(postgres.App, evaluations: 1), (string?)(await server.Completion(study["studies/".Length..]))["fingerprint"]);
    }

    [Theory]
    [InlineData("""{"variant": 1, "results": {"f": NaN, "g": 1, "c": 1}}""", 200, "not-finite")]
    [InlineData("""{"variant": 1, "results": {"f": 1, "g": 1}}""", 200, "missing-value")]
    [InlineData("""{"variant": 1, "failure": "not-converged", "log": "step 9"}""", 200, "not-converged")]
    [InlineData("""{"variant": 1}""", 400, "results")]
    [InlineData("""{"f": 1}""", 400, "variant")]
    [InlineData("""{"variant": 99, "f": 1}""", 404, "not been offered")]
    public async Task A_tell_without_sound_results_is_a_failure_or_is_refused_with_the_cause(string body, int status, string cause)
    {
        var study = await Submit(evaluations: 2);
        await server.Post($"{study}/ask");
        var reply = await server.Send(HttpMethod.Post, $"{study}/tell", body);
        Assert.Equal(status, (int)reply.Status);
        Assert.Contains(cause, reply.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_Python_example_gets_the_fingerprint_of_the_command_example()
    {
        using var folder = new Scratch();
        foreach (var file in new[] { "ask_tell.py", "beam.py", "remote.yaml", "command.yaml" })
            folder.Write(file, File.ReadAllText(Repository.PathOf($"examples/{file}")).Replace("evaluations: 200", "evaluations: 8", StringComparison.Ordinal));
        Assert.Equal(ExternalProblem.RecordedType, StudyFile.Load(folder["remote.yaml"]).Resolve(MarineCatalogs.All).Definition.Problem.Type);

        var told = await Executable.Run(
            new ProcessStartInfo("/usr/bin/python3", [folder["ask_tell.py"], folder["remote.yaml"], $"{server.Url}"]) { Environment = { ["no_proxy"] = "*" } });
        Assert.Equal($"completed {(await Rig.Run(postgres.App, folder["command.yaml"])).Fingerprint}\n", told.Succeeded().Output);
    }
}
