using System.Diagnostics;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;

namespace Provenance.Studies.Evaluators;

/// <summary>Evaluates a built-in problem, or a function of the program that uses the library, in this process.</summary>
internal sealed class LocalEvaluator(Func<NamedValues, Outcome> function, int workers) : IEvaluator
{
    /// <summary>Handing a generation to other threads takes longer than evaluating designs that are this quick.</summary>
    private static readonly TimeSpan Quick = TimeSpan.FromMicroseconds(20);

    /// <summary>A user's function may take hours after a quick answer, so it never runs on the caller's thread.</summary>
    private readonly bool isBuiltIn;

    private volatile bool lastWasQuick;

    public LocalEvaluator(Problem problem, int workers) : this(problem.Evaluate, workers) => isBuiltIn = true;

    public int Slots => workers;

    public bool StopsPromptly => false;

    public Task Evaluate(IReadOnlyList<Newborn> variants, Action<Arrival> arrive, CancellationToken cancel)
    {
        var done = 0;
        while (isBuiltIn && lastWasQuick && done < variants.Count)
            arrive(Evaluate(variants[done++]));
        return OwnThreads.ForEach([.. variants.Skip(done)], workers, variant => arrive(Evaluate(variant)), cancel);
    }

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
        var duration = Stopwatch.GetElapsedTime(started);
        lastWasQuick = duration < Quick;
        return new Arrival(variant.Number, outcome, duration);
    }
}
