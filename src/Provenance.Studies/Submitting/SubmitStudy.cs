using System.Text.Json;
using FluentValidation;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Files;
using Provenance.Studies.Journal;
using Provenance.Studies.Store;

namespace Provenance.Studies.Submitting;

/// <summary>Checks a study file and records the study. A wrong file stores nothing, and does not touch the database.</summary>
public sealed record SubmitStudy(StudyFile File, string Author) : IRequest<Submission>
{
    /// <summary>In place of the file's.</summary>
    public long? Seed { get; init; }

    /// <summary>Asks a server to run it. Otherwise the caller sends <see cref="Running.RunStudy"/>.</summary>
    public bool Enqueue { get; init; }

    /// <summary>A second submission with the same key and study gets the first one's id, and stores nothing.</summary>
    public string? IdempotencyKey { get; init; }
}

public sealed record Submission(Guid Study, bool IsNew);

internal sealed class SubmitStudyValidator : AbstractValidator<SubmitStudy>
{
    public SubmitStudyValidator()
    {
        RuleFor(request => request.Seed).BeSeed();
        RuleFor(request => request.IdempotencyKey).BeName();
    }
}

internal sealed class SubmitStudyHandler(Database database) : IRequestHandler<SubmitStudy, Submission>
{
    public async Task<Submission> Handle(SubmitStudy request, CancellationToken cancel)
    {
        var study = request.File.Resolve(request.Seed);
        var id = Guid.NewGuid();
        await using var transaction = await StudyTransaction.Begin(database, id, cancel);
        if (request.IdempotencyKey is { } key && await Earlier(transaction, key, study.Source, cancel) is { } earlier)
            return new Submission(earlier, IsNew: false);

        var submitted = new StudySubmitted(request.Author, study.Name, study.Stop, study.Source)
        {
            ExpectedFingerprint = study.ExpectedFingerprint,
            IdempotencyKey = request.IdempotencyKey,
        };
        await transaction.Append(request.Enqueue ? [submitted, new RunRequested(request.Author, study.Stop)] : [submitted], cancel);
        await transaction.AppendAll(AsyncEnumerable.Repeat(StudyDefined.Of(study.Definition), 1), cancel);
        await transaction.Commit(cancel);
        return new Submission(id, IsNew: true);
    }

    private static async Task<Guid?> Earlier(StudyTransaction transaction, string key, JsonElement source, CancellationToken cancel)
    {
        // Of two submissions at once, the second waits here until the first has committed.
        var connection = transaction.Connection;
        await connection.Execute($"select pg_advisory_xact_lock({Locks.Submission}, hashtext({key}))", cancel);
        if (await connection.Query($"select id from provenance.studies where idempotency_key = {key}", row => row.GetGuid(0), cancel) is not [var earlier, ..])
            return null;

        var same = await connection.Query(
            $"select data->'source' = {Sql.ToJson(source)}::jsonb from provenance.mt_events where stream_id = {JournalEntry.StreamOf(earlier)} and version = 1",
            row => row.GetBoolean(0), cancel);
        return same is [true] ? earlier : throw new ConflictException($"The idempotency key was used for a different study, {earlier}.");
    }
}
