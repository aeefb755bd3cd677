using System.Collections.Concurrent;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Defining;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;
using Provenance.Studies.Evaluators;
using Provenance.Studies.Evaluators.Commands;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Publishing.Verifying;

/// <summary>Evaluates a replayed study's designs again, a generation at a time on every core.</summary>
/// <param name="simulator">Gives the evaluator of an external problem, if the operator allows one.</param>
/// <param name="lastVariant">Where the record ends, if that is known.</param>
internal sealed class Recomputation(Catalogs catalogs, Func<ProblemShape, IEvaluator?> simulator, int? lastVariant, CancellationToken cancel)
{
    private readonly ConcurrentDictionary<int, Outcome> ahead = [];
    private IEvaluator? evaluator;

    /// <summary>The evaluator for a simulator that the operator named.</summary>
    public static IEvaluator? Of(Simulator? simulator, ProblemShape shape) => simulator is null ? null
        : simulator.Mismatch(shape) is { } mismatch ? throw new ConflictException(mismatch)
        : new CommandEvaluator(simulator.Launch, simulator.Folder, shape, workers: null);

    /// <exception cref="ConflictException">This build has another revision of the solver, or no simulator may be run.</exception>
    public Outcome OutcomeOf(Search search, Newborn variant)
    {
        if (!ahead.ContainsKey(variant.Number))
        {
            evaluator ??= EvaluatorOf(search.State.Definition);
            var awaiting = search.Awaiting(Math.Max(variant.Number, lastVariant ?? int.MaxValue));
            evaluator.Evaluate(awaiting, arrival => ahead[arrival.Variant] = arrival.Outcome, cancel).GetAwaiter().GetResult();
            cancel.ThrowIfCancellationRequested();
        }
        ahead.Remove(variant.Number, out var outcome);
        return outcome!;
    }

    private IEvaluator EvaluatorOf(StudyDefinition definition)
    {
        if (definition.IsExternal())
        {
            return simulator(definition.Shape) ?? throw new ConflictException(
                "Recomputing this study runs a simulator, and none is run without your say. "
                + "Give a study file that you trust with \"provenance verify --recompute --simulator FILE\". "
                + "The decisions can be verified without it.");
        }
        try
        {
            return new LocalEvaluator(catalogs.CreateProblem(definition), Environment.ProcessorCount);
        }
        catch (InvalidSettingsException differs)
        {
            throw new ConflictException(
                $"The solver differs, so the results cannot be recomputed. {differs.Errors[0].Message} The decisions can still be verified.", differs);
        }
    }
}
