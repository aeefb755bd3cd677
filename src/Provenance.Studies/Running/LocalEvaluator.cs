using System.Diagnostics;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;

namespace Provenance.Studies.Running;

/// <summary>Evaluates a built-in problem, or a function of the program that uses the library, in this process.</summary>
internal sealed class LocalEvaluator(Func<NamedValues, Outcome> function, int workers) : IEvaluator
{
    public LocalEvaluator(Problem problem, int workers) : this(problem.Evaluate, workers) { }

    public int Slots => workers;

    public bool StopsPromptly => false;

    public Task Evaluate(IReadOnlyList<Newborn> variants, Action<Arrival> arrive, CancellationToken cancel) =>
        OwnThreads.ForEach(variants, workers, variant => arrive(Evaluate(variant)), cancel);

    public Arrival Evaluate(Newborn variant)
    {
        var started = Stopwatch.GetTimestamp();
        Outcome outcome;
        try
        {
            outcome = function(variant.Variables);
        }
        catch (Exception crash) when (crash is not OutOfMemoryException)
        {
            var words = $"{crash.GetType().Name}: {crash.Message}";
            outcome = Outcome.Failed(Failures.Crashed, Evolution.Settings.Scalars.IsStorable(words) ? words : crash.GetType().Name);
        }
        return new Arrival(variant.Number, outcome, Stopwatch.GetElapsedTime(started));
    }
}
