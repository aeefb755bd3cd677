using System.ComponentModel;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Provenance.Api.Description;
using Provenance.Api.Hosting;
using Provenance.Api.Http;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Records;
using Provenance.Studies.StudyFiles;

namespace Provenance.Api.Routes;

/// <summary>A study's life: submit, look, pause, resume, fork, delete.</summary>
internal static class StudyRoutes
{
    public static void Map(IEndpointRouteBuilder studies)
    {
        studies.MapPost("", Submit).Describe("submitStudy", "Record a study and run it. With a known Idempotency-Key, give the study that it made before.");

        studies.MapGet("", (Query<StudiesQuery> query, Call call) => call.List(new ListStudies(query.Value.Paging, query.Value.Search, query.Value.Status)))
            .Describe("listStudies", "Studies without their fronts, newest first.");

        studies.MapGet("/{id}", (string id, Query<SummaryQuery> query, Call call) => call.Send(new ShowStudy(id, query.Value.Front)))
            .Describe("getStudy", "Where a study stands, with its front.");

        studies.MapDelete("/{id}", (string id, Call call) => call.Send(new DeleteStudy(id)))
            .Describe("deleteStudy", "Remove a study that is not running, for good.");

        studies.MapPost("/{id}/pause", (string id, Query<PauseQuery> query, Call call) => call.Send(new PauseStudy(id, call.Author) { Now = query.Value.Now }))
            .Describe("pauseStudy", "Pause a study, whichever process runs it. While evaluations finish it is still running, and \"underway\" names them.");

        studies.MapPost("/{id}/resume", async (string id, Body<ResumeRequest> body, Call call, Supervisor supervisor, ServerOptions server) =>
        {
            var summary = await call.Send(new EnqueueStudy(id, call.Author, body.Value.Evaluations) { Setup = server.Setup });
            supervisor.Nudge();
            return summary;
        }).Describe("resumeStudy", "Go on with a study, or extend it.");

        studies.MapPost("/{id}/forks", async (string id, Body<ForkRequest> body, Call call, Supervisor supervisor, ServerOptions server) =>
        {
            var fork = body.Value;
            return await Created(call, supervisor, await call.Send(new ForkStudy(id, fork.At, call.Author)
            {
                Name = fork.Name,
                Seed = fork.Seed,
                Algorithm = fork.Algorithm,
                Evaluations = fork.Evaluations,
                Enqueue = true,
                Setup = server.Setup,
            }));
        }).Describe("forkStudy", "Branch a new study from an earlier point of this one, and run it.");
    }

    private static async Task<Results<Created<StudySummary>, Ok<StudySummary>>> Submit(
        Body<StudyFileSettings> body, [FromHeader(Name = "Idempotency-Key")] string? key, Call call, Supervisor supervisor, ServerOptions server)
    {
        var file = new StudyFile(body.Text, Body<StudyFileSettings>.Name);
        var (study, isNew) = await call.Send(new SubmitStudy(file, call.Author) { Enqueue = true, IdempotencyKey = key, Setup = server.Setup });
        return isNew ? await Created(call, supervisor, study) : TypedResults.Ok(await call.Send(new ShowStudy($"{study}")));
    }

    private static async Task<Created<StudySummary>> Created(Call call, Supervisor supervisor, Guid study)
    {
        supervisor.Nudge();
        return TypedResults.Created($"{ApiPath.Prefix}/studies/{study}", await call.Send(new ShowStudy($"{study}")));
    }

    private sealed record StudiesQuery : PageQuery
    {
        [Description("Text in the name, or in the type of the problem or the algorithm.")]
        public string? Search { get; init; }

        public StudyStatus? Status { get; init; }
    }

    private sealed record SummaryQuery
    {
        [Description("False leaves out the front, which is quicker for watching progress.")]
        public bool Front { get; init; } = true;
    }

    private sealed record PauseQuery
    {
        [Description("True ends the evaluations that run, rather than waiting for them.")]
        public bool Now { get; init; }
    }

    private sealed record ResumeRequest
    {
        [Description("The evaluations that the study is to have in all, in place of its stop rule.")]
        public int? Evaluations { get; init; }
    }

    private sealed record ForkRequest
    {
        [Description("How many of the study's evaluations the fork keeps.")]
        public required int At { get; init; }

        public string? Name { get; init; }

        [Description("For the draws from there on.")]
        public long? Seed { get; init; }

        [Description("The algorithm's settings that change from there on.")]
        public JsonObject? Algorithm { get; init; }

        [Description("The evaluations that the fork is to have in all, in place of the study's stop rule.")]
        public int? Evaluations { get; init; }
    }
}
