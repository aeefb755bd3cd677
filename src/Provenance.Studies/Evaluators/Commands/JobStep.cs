using System.Text.RegularExpressions;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>An evaluation through Slurm's srun, which waits in the queue and then behaves as the program does.</summary>
internal static partial class JobStep
{
    private const string StartedFile = ".job.started";

    public static bool IsFor(IReadOnlyList<string> launcher) => launcher is [var program, ..] && Path.GetFileName(program) == "srun";

    /// <summary>As <see cref="ChildProcess"/> runs a program, but the time-out counts from its start on a node.</summary>
    /// <exception cref="TryLaterException">Slurm refused, pre-empted or cancelled it.</exception>
    public static Ending Run(
        IReadOnlyList<string> launcher, IEnumerable<string> command, string place, byte[] input, IReadOnlyDictionary<string, string> environment,
        double? seconds, Activity activity, CancellationToken cancel)
    {
        var started = Path.Combine(place, StartedFile);
        File.Delete(started);
        string[] marking = seconds is null ? [] : ["/bin/sh", "-c", "touch \"$1\"; shift; exec \"$@\"", "provenance", started];
        activity.IsQueued = () => !File.Exists(started);

        var ending = ChildProcess.Run([.. launcher, .. marking, .. command], place, input, environment, seconds, activity, cancel);
        if (ending.Status is not null && Trouble().Match(ending.Errors) is { Success: true } trouble)
            throw new TryLaterException($"Slurm refused or ended the job: {trouble.Value}");
        return ending;
    }

    /// <summary>A job that reaches its own time limit is not among these.</summary>
    [GeneratedRegex(
        @"^srun: error: (Unable to (allocate resources|confirm allocation|create step)|Job allocation \d+ has been revoked).*"
        + @"|^slurmstepd.*\*\*\* (JOB|STEP) \S+ ON \S+ CANCELLED AT (?!.*TIME LIMIT).*",
        RegexOptions.Multiline)]
    private static partial Regex Trouble();
}
