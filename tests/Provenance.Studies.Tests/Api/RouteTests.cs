using System.IO.Compression;
using System.Net;
using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using Provenance.Studies.Model;

namespace Provenance.Studies.Tests.Api;

public class RouteTests(ServerFixture fixture) : IClassFixture<ServerFixture>
{
    private readonly Server server = fixture.Server;

    private static IEnumerable<int> Numbers(IEnumerable<JsonNode?> items, string name = "variant") => items.Select(item => (int)item![name]!);

    private async Task<string> Run(int evaluations = 60) => $"studies/{(await server.Run(App.Study("bnh", evaluations: evaluations)))["study"]}";

    [Fact]
    public async Task A_submitted_study_runs_and_every_list_reads_the_same_in_pages_as_whole()
    {
        var created = await server.Send(HttpMethod.Post, "studies", App.Study("bnh", evaluations: 60));
        var summary = await server.Completion((string)created.Json["study"]!);
        var study = created.Message.Headers.Location!.ToString();

        Assert.Equal((HttpStatusCode.Created, App.UnbrokenFingerprint(App.Study("bnh", evaluations: 60))), (created.Status, (string?)summary["fingerprint"]));
        Assert.Equal(Numbers(summary["front"]!.AsArray()), Numbers(await server.All($"{study}/front?limit=4")));
        string[] lists =
        [
            "population?at=35", "variants?status=feasible", "variants/60/ancestors?depth=9", "variants/3/descendants?depth=9", "convergence?at=60",
            "events?type=variant_mutated,parents_crossed",
        ];
        foreach (var list in lists)
        {
            var whole = await server.Get($"{study}/{list}");
            Assert.True(whole.AsObject().ContainsKey("next") && whole["next"] is null, list);
            Assert.Equal(
                whole["items"]!.AsArray().Select(item => item!.ToJsonString()),
                (await server.All($"{study}/{list}&limit=3")).Select(item => item.ToJsonString()));
        }
    }

    [Fact]
    public async Task The_routes_of_a_variant_agree_with_each_other()
    {
        var study = await Run();

        var (variant, why) = (await server.Get($"{study}/variants/55"), await server.Get($"{study}/variants/55/why?versus=1"));

        Assert.Equal(
            variant["parents"]!.AsArray().Select(parent => (int)parent!).Distinct().OrderDescending(),
            Numbers(await server.All($"{study}/variants/55/ancestors?depth=1")));
        Assert.Superset(
            Numbers(await server.All($"{study}/events?variant=55"), "event").ToHashSet(),
            why["statements"]!.AsArray().SelectMany(statement => statement!["events"]!.AsArray()).Select(number => (int)number!).ToHashSet());
        Assert.Equal(
            variant["variables"]!.AsObject().Select(pair => (double)pair.Value!),
            (await server.All($"{study}/variants/55/genes")).Select(gene => (double)gene["value"]!));
        Assert.Equal([51, 52, 53], Numbers(await server.All($"{study}/variants?generation=5&at=53")));
        Assert.NotEmpty((await server.Get($"{study}/feasibility-boundary?x=f2"))["outline"]!.AsArray());
    }

    [Fact]
    public async Task A_study_is_paused_resumed_forked_annotated_verified_and_exported()
    {
        var id = (string)(await server.Post("studies", App.Study("bnh", evaluations: 10_000_000)))["study"]!;
        await Eventually.Get(() => server.Get($"studies/{id}?front=false"), summary => (int)summary["evaluations"]! > 20);

        await server.Post($"studies/{id}/pause");
        var total = (int)(await Eventually.Get(
            () => server.Get($"studies/{id}?front=false"), summary => (string?)summary["status"] == "paused"))["evaluations"]! + 15;
        await server.Post($"studies/{id}/resume", $"{{\"evaluations\": {total}}}");
        var fork = await server.Post($"studies/{id}/forks", "{\"at\": 15, \"evaluations\": 40}");

        Assert.Equal(App.UnbrokenFingerprint(App.Study("bnh"), total), (string?)(await server.Completion(id))["fingerprint"]);
        Assert.Equal(App.UnbrokenFingerprint(App.Study("bnh"), 40), (string?)(await server.Completion(id = (string)fork["study"]!))["fingerprint"]);
        await Task.WhenAll(Enumerable.Range(1, 8).Select(n => server.Post($"studies/{id}/notes", $"{{\"text\": \"Note {n}\"}}")));
        Assert.Equal(App.Author, (string?)(await server.Post($"studies/{id}/choices", "{\"variant\": 7, \"reason\": \"Why not.\"}"))["author"]);
        Assert.Equal(9, (await server.All($"studies/{id}/events?stream=journal&type=note_added&type=variant_chosen")).Count);
        Assert.True((bool)(await server.Post($"studies/{id}/verifications", "{\"recompute\": true}"))["verified"]!);

        using var download = await server.Http.GetAsync(new Uri($"studies/{id}/export?format=crate", UriKind.Relative));
        await using var crate = new ZipArchive(await download.Content.ReadAsStreamAsync());
        Assert.EndsWith(".crate.zip", download.Content.Headers.ContentDisposition!.FileName, StringComparison.Ordinal);
        Assert.NotNull(crate.GetEntry("decisions.jsonl"));
    }

    [Fact]
    public async Task Submissions_with_one_key_make_one_study()
    {
        var key = ("Idempotency-Key", Guid.NewGuid().ToString());

        var replies = await Task.WhenAll(Enumerable.Range(0, 5)
            .Select(_ => server.Send(HttpMethod.Post, "studies", "{problem: {type: tnk}, stop: {evaluations: 5}}", key)));

        Assert.Single(replies.Select(reply => (string?)reply.Json["study"]).Distinct());
        Assert.Single(replies, reply => reply.Status == HttpStatusCode.Created);
        Assert.Equal(HttpStatusCode.Conflict, (await server.Send(HttpMethod.Post, "studies", App.Study(), key)).Status);
    }

    [Fact]
    public async Task Live_events_follow_a_run_to_its_end_and_resume_after_the_last_id()
    {
        var study = $"studies/{(await server.Post("studies", App.Study("bnh", evaluations: 500)))["study"]}";
        async Task<List<SseItem<string>>> Follow(int? last)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, $"{study}/events/live");
            if (last is not null)
                request.Headers.Add("Last-Event-ID", $"{last}");
            using var response = await server.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
            return await SseParser.Create(await response.Content.ReadAsStreamAsync()).EnumerateAsync().ToListAsync();
        }

        var (all, rest) = (await Follow(null), await Follow(1200));

        var expected = App.Unbroken(App.Study("bnh", evaluations: 500))
            .Select((decision, i) => ($"{i + 1}", System.Text.Encoding.UTF8.GetString(Evolution.Decisions.DecisionCodec.Encode(decision)))).ToList();
        Assert.Equal(expected, all[..^1].Select(item => (item.EventId!, item.Data)));
        Assert.Equal(expected[1200..], rest[..^1].Select(item => (item.EventId!, item.Data)));
        Assert.Equal(("end", "completed"), (all[^1].EventType, (string?)JsonNode.Parse(all[^1].Data)!["status"]));
    }

    [Theory]
    [InlineData("POST", "studies", "problem:\n  type: tnk\nalgorithm: {population: 1000000}", 400, "algorithm.population")]
    [InlineData("POST", "studies", "{\"problem\": ", 400, "")]
    [InlineData("GET", "{0}/front?at=61", null, 400, "at")]
    [InlineData("GET", "{0}/front?at=soon", null, 400, "at")]
    [InlineData("GET", "{0}/front?limit=10001", null, 400, "limit")]
    [InlineData("GET", "{0}/front?limt=5", null, 400, "limt")]
    [InlineData("GET", "{0}/events/live?type=variant_born", null, 400, "type")]
    [InlineData("GET", "{0}/export?format=xlsx", null, 400, "format")]
    [InlineData("GET", "studies?search=%00", null, 400, "search")]
    [InlineData("POST", "{0}/choices", "{\"variant\": 1, \"reason\": \" \"}", 400, "reason")]
    [InlineData("POST", "{0}/forks", "{\"at\": 5, \"algorithm\": {\"type\": \"ga\"}}", 400, "algorithm.type")]
    [InlineData("GET", "{0}/variants/61", null, 404, null)]
    [InlineData("GET", "{0}/variants/first", null, 400, null)]
    [InlineData("GET", "studies/';%20drop%20table%20studies;--", null, 404, null)]
    [InlineData("GET", "nothing", null, 404, null)]
    [InlineData("PUT", "studies", null, 405, null)]
    public async Task An_error_is_problem_details_that_name_the_field(string method, string path, string? body, int status, string? field)
    {
        var reply = await server.Send(new HttpMethod(method), path.Contains("{0}", StringComparison.Ordinal) ? await Run() + path[3..] : path, body);

        Assert.Equal(
            ((HttpStatusCode)status, "application/problem+json", status),
            (reply.Status, reply.Message.Content.Headers.ContentType?.MediaType, (int)reply.Json["status"]!));
        Assert.NotEmpty((string)reply.Json["detail"]!);
        Assert.Equal(field, (string?)reply.Json["errors"]?[0]?["field"]);
    }

    [Fact]
    public async Task A_body_beyond_the_limit_is_refused_before_it_is_sent()
    {
        var reply = await server.Send(HttpMethod.Post, "studies", new string(' ', Limits.FileBytes + 1), ("Expect", "100-continue"));
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, reply.Status);
    }
}
