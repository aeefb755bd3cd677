using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json.Nodes;
using Provenance.Api.Description;
using Provenance.Api.Http;
using Provenance.Evolution.Settings;
using Provenance.Studies.Evaluators.Leases;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Records;
using Provenance.Studies.StudyFiles.Text;

namespace Provenance.Api.Routes;

/// <summary>Users' own simulators: ask and tell, and what an evaluation left behind.</summary>
internal static class SimulatorRoutes
{
    private const double LongestLeaseSeconds = 1e8;

    public static void Map(IEndpointRouteBuilder study)
    {
        study.MapPost("/ask", (string id, Body<AskRequest> body, Call call) =>
                call.Send(new AskForVariant(id, body.Value.Worker, body.Value.LeaseSeconds, body.Value.WaitSeconds)))
            .Describe("ask", "Lease the next variant of a remote problem. The answer has no variant while others hold them all, or once the study is done.");

        study.MapPost("/tell", Tell).Describe("tell", "Give a variant its results, or say that it failed. Only the first result counts.");

        study.MapPost("/renew", (string id, Body<RenewRequest> body, Call call) =>
                call.Send(new RenewLease(id, body.Value.Variant, LeaseOf(body.Value.Lease), body.Value.LeaseSeconds)))
            .Describe("renewLease", "Keep a variant for longer.");

        study.MapGet("/variants/{n}/log", (string id, int n, Call call) => call.Send(new GetEvaluationLog(id, n)))
            .Describe("getEvaluationLog", "How a variant's evaluation went: the cause of a failure, the end of the simulator's output, and its artifacts.");

        study.MapGet("/variants/{n}/artifacts", async (string id, int n, Call call) =>
                new Listing<HashedFile>((await call.Send(new GetEvaluationLog(id, n))).Artifacts))
            .Describe("listArtifacts", "The files that the simulator left for a variant.");

        study.MapGet("/variants/{n}/artifacts/{**name}", Download).Produces<Stream>(contentType: "application/octet-stream")
            .Describe("getArtifact", "One of those files.");
    }

    /// <summary>Results may stand beside the variant's number as well as in a section, and an answer of ask may be sent back with them.</summary>
    private static Task<Receipt> Tell(string id, Body<TellRequest> body, Call call) => call.Send(SettingsText.Read(body.Text, Body<TellRequest>.Name, root =>
    {
        var fields = root as JsonObject ?? [];
        JsonObject Only(Func<string, bool> wanted) =>
            new(fields.Where(field => wanted(field.Key)).Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone())));
        static bool IsAbout(string key) => Suggestion.Match(key, ["variant", "lease", "log"]) is not null;

        var about = new SettingsBinder().Bind<TellRequest>(Only(key => IsAbout(key) && fields[key] is not null), "tell");
        return new TellResult(id, about.Variant, Only(key => !IsAbout(key)), call.Author) { Lease = LeaseOf(about.Lease), Log = about.Log };
    }));

    /// <summary>Always as a download, so that no file of a simulator can run as a page of this server.</summary>
    private static async Task<IResult> Download(string id, int n, string name, Call call)
    {
        var artifact = await call.Send(new GetArtifact(id, n, name.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase)));
        call.Http.Response.ContentLength = artifact.File.Bytes;
        return Results.Stream(output => artifact.WriteTo(output, call.Http.RequestAborted), "application/octet-stream", Path.GetFileName(artifact.File.Name));
    }

    private static Guid? LeaseOf(string? text) => text is null ? null
        : Guid.TryParse(text, out var lease) ? lease
        : throw new InvalidSettingsException("lease", "Give the lease as ask gave it, or leave it out.");

    private sealed record AskRequest
    {
        [Description("What the journal is to call the one who evaluates the variant.")]
        public string? Worker { get; init; }

        [Description("How long the variant is yours. By default the problem's timeoutSeconds, or 600.")]
        [Range(0, LongestLeaseSeconds, MinimumIsExclusive = true)]
        public double? LeaseSeconds { get; init; }

        [Description("How long to wait for a variant while others hold them all."), Range(0, 300.0)]
        public double WaitSeconds { get; init; }
    }

    private sealed record RenewRequest
    {
        public required int Variant { get; init; }

        [Description("As ask gave it. With it, you are told if the variant has gone to another.")]
        public string? Lease { get; init; }

        [Description("From now."), Range(0, LongestLeaseSeconds, MinimumIsExclusive = true)]
        public double? LeaseSeconds { get; init; }
    }

    private sealed record TellRequest
    {
        public required int Variant { get; init; }

        [Description("A number for each objective and constraint. Further numbers are kept as outputs.")]
        public JsonObject? Results { get; init; }

        [Description("In place of results: the kind of failure, such as not-converged.")]
        public string? Failure { get; init; }

        [Description("The cause of the failure.")]
        public string? Detail { get; init; }

        [Description("The simulator's output, of which the journal keeps the end.")]
        public string? Log { get; init; }

        public string? Lease { get; init; }
    }
}
