using System.Text.Json.Nodes;
using Provenance.Evolution.Settings;
using Provenance.Studies.Evaluators.Commands;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Evaluators.Leases;

/// <summary>
/// Gives a variant of a remote problem its result. The first to arrive counts, whoever holds the lease, and is durable
/// when this returns.
/// </summary>
/// <param name="Results">What a command would print: numbers by name, or a "failure".</param>
public sealed record TellResult(string Study, int Variant, JsonObject Results, string Author) : IRequest<Receipt>
{
    public Guid? Lease { get; init; }

    public string? Log { get; init; }
}

/// <param name="Counted">False if the variant had its result already.</param>
/// <param name="Failure">The kind of failure, if it counted as one.</param>
public sealed record Receipt(int Variant, bool Counted, string? Failure, string Message);

internal sealed class TellResultHandler(Database database, AssignmentSignal signal)
    : IRequestHandler<TellResult, Receipt>
{
    public async Task<Receipt> Handle(TellResult request, CancellationToken cancel)
    {
        var (study, _) = await database.RemoteStudy(request.Study, cancel);
        var told = new ResultText(study.Shape).Of(request.Results);
        if (told is { Failure: null, Results.Count: 0 } && !NamesAnObjective(request.Results, study))
        {
            var example = $"{{\"{study.Shape.Objectives[0].Name}\": 1.5}}";
            throw new InvalidSettingsException(
                "results", $"Give the results by name, as in {example}, or a \"failure\".");
        }

        if (await database.AssignmentOf(study.Id, request.Variant, cancel) is not { } assignment)
        {
            if (await HasResult(study, request.Variant, cancel))
                return AlreadyTold(request.Variant);
            throw new NotFoundException($"Variant {request.Variant} has not been offered. Ask first.");
        }

        var log = request.Log is null ? null : OutputTail.Last(request.Log, Limits.TextLength);
        var report = new Report(assignment.Holder, Math.Max(1, assignment.Leases), log, [], [])
        {
            Author = request.Author,
        };
        var arrival = new Arrival(request.Variant, told, assignment.Held) { Report = report }.Vetted(study.Appraiser);
        if (!await database.Deliver(study.Id, arrival, cancel))
            return AlreadyTold(request.Variant);

        await AwaitDriver(study.Id, cancel);
        var failure = arrival.Outcome.Failure;
        var detail = arrival.Outcome.Detail;
        var lateness = assignment.IsLate || (request.Lease ?? assignment.Lease) != assignment.Lease
            ? "Its lease had run out, but no other result came first. "
            : "";
        var verdict = failure is null
            ? "The result is recorded."
            : $"It is recorded as a failure ({failure}). {detail}".TrimEnd();
        return new Receipt(request.Variant, Counted: true, failure, lateness + verdict);
    }

    /// <summary>JavaScript writes NaN as null, which is a failed evaluation and no empty request.</summary>
    private static bool NamesAnObjective(JsonObject results, Study study) => results.Any(field =>
        study.Appraiser.Objectives.Names.Contains(field.Key)
            || (field.Value is JsonObject section && NamesAnObjective(section, study)));

    private static Receipt AlreadyTold(int variant) =>
        new(
            variant,
            Counted: false,
            null,
            $"Variant {variant} has its result already. The first stands, and this one was not counted.");

    private async Task<bool> HasResult(Study study, int variant, CancellationToken cancel) =>
        (variant >= 1 && variant <= (await database.FindRow(study.Id, cancel)).Evaluations)
        || await database.Journal<EvaluationFinished>(study.Id, variant, cancel) is not [];

    /// <summary>
    /// Whoever tells a generation's last result may look at the study next, and should find it there.
    /// </summary>
    private async Task AwaitDriver(Guid study, CancellationToken cancel)
    {
        signal.Raise(study);
        var started = database.Clock.GetTimestamp();
        while (database.Clock.GetElapsedTime(started) < RemoteStudies.DriverTimeout)
        {
            var raised = signal.Next(study);
            var (open, _) = await database.CountAssignments(study, cancel);
            if (open > 0)
                return;
            var row = await database.FindRow(study, cancel);
            if (!row.WillGoOn())
                return;
            await AssignmentSignal.Await(raised, RemoteStudies.Poll, cancel);
        }
    }
}
