using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Queries.Records;

/// <summary>What the journal holds of a variant's evaluation. A reused result has that of the first evaluation.</summary>
public sealed record GetEvaluationLog(string Study, int Variant) : IRequest<EvaluationLog>;

/// <param name="Name">As <see cref="EvaluationLog.Artifacts"/> lists it.</param>
public sealed record GetArtifact(string Study, int Variant, string Name) : IRequest<ArtifactContent>;

/// <summary>Only the variant and its artifacts are always there: a quick success of a built-in problem leaves nothing in the journal.</summary>
/// <param name="Failure">The kind of failure.</param>
/// <param name="Detail">Its cause, in the solver's own words.</param>
/// <param name="Log">The end of the simulator's standard output, then of its standard error.</param>
public sealed record EvaluationLog(
    int Variant, int? ReusedFrom, string? Failure, string? Detail, string? Log, double? Seconds, int? Attempts,
    string? Machine, IReadOnlyList<HashedFile> Artifacts);

public sealed record ArtifactContent(HashedFile File, Func<Stream, CancellationToken, Task> WriteTo);

internal sealed class EvaluationLogHandler(Database database) : IRequestHandler<GetEvaluationLog, EvaluationLog>, IRequestHandler<GetArtifact, ArtifactContent>
{
    public async Task<EvaluationLog> Handle(GetEvaluationLog request, CancellationToken cancel) =>
        await LogOf(await database.FindStudy(request.Study, cancel), request.Variant, cancel);

    public async Task<ArtifactContent> Handle(GetArtifact request, CancellationToken cancel)
    {
        var study = await database.FindStudy(request.Study, cancel);
        var artifacts = (await LogOf(study, request.Variant, cancel)).Artifacts;
        var file = artifacts.FirstOrDefault(artifact => artifact.Name == request.Name) ?? throw new NotFoundException(artifacts is []
            ? $"Variant {request.Variant} has no artifacts."
            : $"Variant {request.Variant} has no artifact {Suggestion.Quote(request.Name)}. "
                + Suggestion.For(request.Name, artifacts.Select(artifact => artifact.Name)));
        return new ArtifactContent(file, database.Explained((output, stop) => database.CopyArtifact(study.Id, file, output, stop)));
    }

    private async Task<EvaluationLog> LogOf(Study study, int variant, CancellationToken cancel)
    {
        var evaluation = (await database.Variant(study, variant, cancel)).Evaluation;
        var entry = (await database.Journal<EvaluationFinished>(study.Id, evaluation.ReusedFrom ?? variant, cancel))
            .Select(numbered => numbered.Entry).LastOrDefault();
        return new EvaluationLog(
            variant, evaluation.ReusedFrom, evaluation.Failure, entry?.Detail,
            entry?.Log, entry?.Seconds, entry?.Attempts, entry?.Machine, entry?.Artifacts ?? []);
    }
}
