using System.Collections.Concurrent;
using Provenance.Evolution.Searching;

namespace Provenance.Studies.Evaluators;

/// <summary>The variants that an evaluator is given at one time, and what it is doing with them. Safe across threads.</summary>
/// <param name="arrive">Called from any thread, once for each variant, as its evaluation ends.</param>
internal sealed class Batch(IReadOnlyList<Newborn> variants, Action<Arrival> arrive)
{
    private readonly ConcurrentDictionary<int, Activity> begun = new(concurrencyLevel: 1, capacity: 0);
    private volatile bool isWindingDown;

    /// <summary>In the order in which they are started.</summary>
    public IReadOnlyList<Newborn> Variants => variants;

    /// <summary>No further evaluation starts, and the batch ends when those that run have finished.</summary>
    public bool IsWindingDown => isWindingDown;

    /// <summary>The evaluations that have begun and have no result, by variant. One that was ended stays here.</summary>
    public IReadOnlyDictionary<int, Activity> Begun => begun;

    /// <summary>The first fault for which the evaluator itself had it wind down.</summary>
    public string? Trouble { get; private set; }

    public void WindDown(string? trouble = null)
    {
        Trouble ??= trouble;
        isWindingDown = true;
    }

    public Activity Begin(int variant) => begun[variant] = new Activity(this);

    /// <summary>The evaluation came to nothing, and its variant is as if it had not begun.</summary>
    public void HandBack(int variant) => begun.TryRemove(variant, out _);

    public void Arrive(Arrival arrival)
    {
        begun.TryRemove(arrival.Variant, out _);
        arrive(arrival);
    }
}
