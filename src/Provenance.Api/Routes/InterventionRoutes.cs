using System.ComponentModel;
using System.Text.Json.Nodes;
using Provenance.Api.Description;
using Provenance.Api.Hosting;
using Provenance.Api.Http;
using Provenance.Studies.Lifecycle;

namespace Provenance.Api.Routes;

/// <summary>A person steers a study.</summary>
internal static class InterventionRoutes
{
    public static void Map(IEndpointRouteBuilder study)
    {
        study.MapPost("/withdraw", (string id, Body<WithdrawRequest> body, Call call) =>
                call.Send(new WithdrawResult(id, body.Value.Variant, body.Value.Reason, call.Author)))
            .Describe("withdrawResult", "Take a wrong result out of force, under every variant of that design.");

        study.MapPost("/redo", (string id, Body<RedoRequest> body, Call call, Supervisor supervisor, ServerOptions server) =>
                Evaluate(new RedoVariants(id, body.Value.Variants ?? [], body.Value.Failed, body.Value.Reason, call.Author), call, supervisor, server))
            .Describe("redoVariants", "Have variants evaluated again. For a remote problem, ask offers them again.");

        study.MapPost("/propose", (string id, Body<ProposeRequest> body, Call call, Supervisor supervisor, ServerOptions server) =>
                Evaluate(new ProposeDesign(id, body.Value.Variables, body.Value.Reason, call.Author), call, supervisor, server))
            .Describe("proposeDesign", "Add a design of your own, and have it evaluated.");
    }

    private static async Task<Intervention> Evaluate(Intervene request, Call call, Supervisor supervisor, ServerOptions server)
    {
        var done = await call.Send(request with { Server = server.Setup });
        supervisor.Nudge();
        return done;
    }

    private sealed record WithdrawRequest
    {
        public required int Variant { get; init; }

        public required string Reason { get; init; }
    }

    private sealed record RedoRequest
    {
        public IReadOnlyList<int>? Variants { get; init; }

        [Description("Every variant whose evaluation failed, too.")]
        public bool Failed { get; init; }

        public string Reason { get; init; } = Intervene.NoReason;
    }

    private sealed record ProposeRequest
    {
        [Description("A value for each variable, by name.")]
        public required JsonObject Variables { get; init; }

        public string Reason { get; init; } = Intervene.NoReason;
    }
}
