using System.Collections.Concurrent;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;
using Provenance.Problems.Defining;
using Provenance.Studies.Running;

namespace Provenance.Studies.Verifying;

/// <summary>Evaluates a replayed study's designs again, a generation at a time on every core.</summary>
internal sealed class Recomputation
{
    private readonly ConcurrentDictionary<int, Outcome> ahead = [];
    private LocalEvaluator? evaluator;

    /// <exception cref="ConflictException">This build has another revision of the solver.</exception>
    public Outcome OutcomeOf(Search search, Newborn variant)
    {
        if (!ahead.ContainsKey(variant.Number))
        {
            evaluator ??= new LocalEvaluator(ProblemOf(search), Environment.ProcessorCount);
            evaluator.Evaluate(search.Awaiting(), arrival => ahead[arrival.Variant] = arrival.Outcome, CancellationToken.None).GetAwaiter().GetResult();
        }
        ahead.Remove(variant.Number, out var outcome);
        return outcome!;
    }

    private static Problem ProblemOf(Search search)
    {
        try
        {
            return search.State.Definition.CreateProblem();
        }
        catch (InvalidSettingsException differs)
        {
            throw new ConflictException($"The solver differs, so the results cannot be recomputed. {differs.Errors[0].Message} The decisions can still be verified.", differs);
        }
    }
}
