using System.Diagnostics;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;

namespace Provenance.Studies.Running;

/// <summary>One evaluation's end.</summary>
internal sealed record Arrival(int Variant, Outcome Outcome, TimeSpan Duration);

/// <summary>Evaluates a built-in problem in this process, on threads of its own, so that a busy study never holds up a server's requests.</summary>
internal sealed class LocalEvaluator(Problem problem, int workers)
{
    /// <param name="arrive">Called from any thread, as each evaluation ends.</param>
    /// <param name="cancel">Keeps further evaluations from starting.</param>
    public Task Evaluate(IReadOnlyList<Newborn> variants, Action<Arrival> arrive, CancellationToken cancel)
    {
        var taken = -1;
        return Task.WhenAll(Enumerable.Range(0, Math.Min(workers, variants.Count))
            .Select(_ => Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));

        void Work()
        {
            for (int next; !cancel.IsCancellationRequested && (next = Interlocked.Increment(ref taken)) < variants.Count;)
                arrive(Evaluate(variants[next]));
        }
    }

    public Arrival Evaluate(Newborn variant)
    {
        var started = Stopwatch.GetTimestamp();
        Outcome outcome;
        try
        {
            outcome = problem.Evaluate(variant.Variables);
        }
        catch (Exception crash) when (crash is not OutOfMemoryException)
        {
            outcome = Outcome.Failed(Failures.Crashed, $"{crash.GetType().Name}: {crash.Message}");
        }
        return new Arrival(variant.Number, outcome, Stopwatch.GetElapsedTime(started));
    }
}
