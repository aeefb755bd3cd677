using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;
using Provenance.Studies.Evaluators.Commands;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Evaluators.Leases;

/// <summary>How a worker evaluates the variants of one study.</summary>
/// <param name="Simulator">Null for a built-in problem.</param>
internal sealed record Job(Study Study, Simulator? Simulator, Func<Newborn, Activity, CancellationToken, Task<Arrival>> Evaluate)
{
    /// <summary>
    /// Only the simulator's name is taken from the journal, so a worker runs nothing that its operator did not
    /// register.
    /// </summary>
    /// <exception cref="ConflictException">No registered simulator fits the study.</exception>
    public static Job For(
        Study study, SimulatorDeclared? declared, EvaluationSetup setup, Func<string, string, Task<HashedFile>> keep)
    {
        if (!study.Definition.IsExternal())
        {
            var solver = new LocalEvaluator(study.CreateProblem(), workers: 1);
            // A solver cannot be interrupted, and is not waited for.
            return new Job(
                study, null, (variant, _, cancel) => OwnThreads.Run(() => solver.Evaluate(variant)).WaitAsync(cancel));
        }

        var name = declared is { Source: ResultSource.Command } ? declared.Name : "";
        if (setup.Simulators.WhyNoneFits(name, study.Shape) is { } reason)
            throw new ConflictException(reason);
        var simulator = setup.Simulators.Named(name)!;
        var command = new CommandEvaluator(simulator.Launch, simulator.Folder, study.Shape, workers: 1, keep);
        return new Job(
            study, simulator, (variant, activity, cancel) => OwnThreads.Run(() => Run(command, variant, activity, cancel)));
    }

    /// <summary>An outage is delivered as a result is, since only the study's driver knows whether other workers get on.</summary>
    private static Arrival Run(CommandEvaluator command, Newborn variant, Activity activity, CancellationToken cancel)
    {
        try
        {
            return command.Evaluate(variant, activity, cancel);
        }
        catch (TryLaterException outage)
        {
            return new Arrival(variant.Number, Outcome.Failed(TryLaterException.Failure, outage.Message), activity.Elapsed);
        }
    }
}
