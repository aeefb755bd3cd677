using Provenance.Studies.Model;

namespace Provenance.Studies.Lifecycle.Running;

/// <summary>Estimates the time that a run has left from its pace so far, in which idle slots and queues are included.</summary>
/// <param name="doneBefore">The results that the study had when the run began, in turn or not.</param>
internal sealed class Pace(StopRule rule, int doneBefore, TimeProvider clock)
{
    /// <summary>An evaluation that has run for longer than most is not taken to be done.</summary>
    private const double MostCredit = 0.9;

    private readonly long started = clock.GetTimestamp();
    private double secondsEvaluated;
    private int evaluated;

    public void Add(TimeSpan evaluation)
    {
        secondsEvaluated += evaluation.TotalSeconds;
        evaluated++;
    }

    /// <param name="done">The results that the study has, in turn or not.</param>
    /// <param name="total">How many it is to have; null if the stop rule does not tell.</param>
    /// <param name="running">The seconds that each evaluation under way has run.</param>
    public double? SecondsLeft(int done, double? total, IEnumerable<double> running)
    {
        var elapsed = clock.GetElapsedTime(started).TotalSeconds;
        var byClock = rule.Seconds - elapsed;
        double? byCount = null;
        if (total is not null && done > doneBefore)
        {
            var partly = secondsEvaluated > 0 ? running.Sum(seconds => Math.Min(seconds * evaluated / secondsEvaluated, MostCredit)) : 0;
            byCount = (total - done - partly) * elapsed / (done - doneBefore + partly);
        }

        var least = new[] { byClock, byCount }.Min();
        return least > 0 ? least : null;
    }
}
