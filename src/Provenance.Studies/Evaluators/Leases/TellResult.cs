using System.Text.Json.Nodes;
using Provenance.Evolution.Audit;
using Provenance.Evolution.Problems;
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
public sealed record Receipt(int Variant, bool Counted, string? Failure, string Message)
{
    /// <summary>For a result that was not counted: whether it is the same as the one that was.</summary>
    public bool? Agrees { get; init; }
}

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

        var assignment = await database.AssignmentOf(study.Id, request.Variant, cancel);
        if (assignment is not { Leases: > 0 })
            return await Repeat(request, study, told, cancel);
        ToldVariables.Require(request, study.Space.Layout.Adopt(assignment.Variables));

        if (told.Failure == TryLaterException.Failure)
        {
            await database.Renew(study.Id, request.Variant, request.Lease, seconds: 0, cancel);
            return new Receipt(request.Variant, Counted: false, null, "Nothing is recorded, and the variant will be offered again.");
        }

        var log = request.Log is null ? null : OutputTail.Last(request.Log, Limits.TextLength);
        var report = new Report(assignment.Holder, assignment.Leases, log, [], [])
        {
            Author = request.Author,
        };
        var arrival = new Arrival(request.Variant, told, assignment.Held) { Report = report }.Vetted(study.Appraiser);
        if (!await database.Deliver(study.Id, arrival, cancel))
            return await Repeat(request, study, told, cancel);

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

    /// <summary>Answers a tell for a variant that is not out: it has its result, or was never handed out.</summary>
    private async Task<Receipt> Repeat(TellResult request, Study study, Outcome told, CancellationToken cancel)
    {
        var variant = request.Variant;
        var first = await CountedOutcome(request, study, cancel)
            ?? throw new NotFoundException($"Variant {variant} has not been offered. Ask first.");
        var differences = ResultDifference.Between(study.Appraiser.Appraise(variant, first), study.Appraiser.Appraise(variant, told));
        var values = differences.Select(value => $"{value.Name} was told as {value.Recorded}, and now as {value.Now}");
        var message = differences is []
            ? $"Variant {variant} has this result already. It was not counted again."
            : $"Variant {variant} has its result already, and this one disagrees with it: {Words.List(values)}. "
                + "This one was not counted. If the first is wrong, POST the variant to /withdraw, "
                + "or to /redo, and then ask for it and tell it again.";
        return new Receipt(variant, Counted: false, null, message) { Agrees = differences is [] };
    }

    /// <summary>A result moves from its assignment to the journal and then to the record, so it is looked for in that order.</summary>
    private async Task<Outcome?> CountedOutcome(TellResult request, Study study, CancellationToken cancel)
    {
        var delivered = await database.Deliveries(study.Id, [request.Variant], cancel);
        var finished = await database.Journal<EvaluationFinished>(study.Id, request.Variant, cancel);
        var recorded = (await database.VariantsWhere(study, $"variant = {request.Variant} order by ordinal + 0", cancel)).LastOrDefault();
        if (recorded is not null)
            ToldVariables.Require(request, recorded.Variables);

        if (delivered is [var arrival])
            return arrival.Outcome;
        return finished is [.., var (_, entry)] ? new Outcome(entry.Results, entry.Failure) : recorded?.Evaluation.ToOutcome();
    }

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
