using System.Collections.Concurrent;
using System.Diagnostics;
using Provenance.Studies.Model;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>
/// The waits between the attempts of one simulator's evaluations. A wait counts towards giving up only while nothing else
/// gets on, since what is missing may be a licence or a place in a queue that the study's other evaluations hold.
/// </summary>
internal sealed class Backoff(double? retryDelaySeconds)
{
    private const int MostWaits = 5;

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    /// <summary>When each of the attempts that run now began.</summary>
    private readonly ConcurrentDictionary<object, long> running = [];
    private long lastSuccess;

    /// <summary>Makes an attempt until it no longer says "try later".</summary>
    /// <exception cref="TryLaterException">The waits are used up, or the activity may wait no more.</exception>
    public T Persist<T>(Func<T> attempt, Activity activity, CancellationToken cancel)
    {
        var started = Stopwatch.GetTimestamp();
        var lastRefusal = started;
        for (var waits = 0; ; waits++)
        {
            try
            {
                return Watch(attempt);
            }
            catch (TryLaterException refusal) when (activity.MayWait)
            {
                if (waits >= MostWaits && !HaveOthersGotOn(lastRefusal))
                {
                    var spent = UnderwayWords.Duration(Stopwatch.GetElapsedTime(started).TotalSeconds);
                    throw new TryLaterException($"The simulator was not available in {waits + 1} attempts over {spent}. {refusal.Message}");
                }

                lastRefusal = Stopwatch.GetTimestamp();
                var seconds = (retryDelaySeconds ?? 1) * (1 << Math.Min(waits, MostWaits - 1));
                if (!Wait(seconds, refusal.Message, activity, () => activity.MayWait, cancel))
                    throw;
            }
        }
    }

    /// <summary>A retry is a part of its evaluation, so a pause waits for it.</summary>
    public void BeforeRetry(string cause, Activity activity, CancellationToken cancel) =>
        Wait(retryDelaySeconds ?? 0, cause, activity, () => true, cancel);

    /// <returns>False if it was cut short.</returns>
    private static bool Wait(double seconds, string cause, Activity activity, Func<bool> goesOn, CancellationToken cancel)
    {
        if (seconds == 0)
            return true;

        activity.WaitsFor = $"It is tried again after {UnderwayWords.Duration(seconds)}. {cause}";
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed.TotalSeconds < seconds)
        {
            cancel.WaitHandle.WaitOne(Poll);
            cancel.ThrowIfCancellationRequested();
            if (!goesOn())
                return false;
        }
        activity.WaitsFor = null;
        return true;
    }

    private T Watch<T>(Func<T> attempt)
    {
        var key = new object();
        running[key] = Stopwatch.GetTimestamp();
        try
        {
            var result = attempt();
            Interlocked.Exchange(ref lastSuccess, Stopwatch.GetTimestamp());
            return result;
        }
        finally
        {
            running.TryRemove(key, out _);
        }
    }

    /// <summary>Whether another attempt has ended without being refused since a moment, or has run all the time since.</summary>
    private bool HaveOthersGotOn(long since) => Interlocked.Read(ref lastSuccess) > since || running.Values.Any(began => began < since);
}
