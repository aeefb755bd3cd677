using System.Diagnostics;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>An evaluation as a job of Slurm's sbatch, which takes a script and files where other launchers take a command and pipes.</summary>
/// <param name="place">Its working folder. The job is named after it, so that any process can find the job.</param>
internal sealed class BatchJob(SlurmQueue queue, string place)
{
    /// <summary>The status that a shell gives a program which was told to end.</summary>
    private const int Terminated = 143;

    private static readonly TimeSpan FilePoll = TimeSpan.FromMilliseconds(250);

    /// <summary>How old the news from Slurm may be: while the files show no end, and when one is near.</summary>
    private static readonly TimeSpan SlowPoll = TimeSpan.FromSeconds(10), QuickPoll = TimeSpan.FromSeconds(1);

    /// <summary>How long a network file system may take to show a file that another machine wrote.</summary>
    private static readonly TimeSpan FileDelay = TimeSpan.FromSeconds(65);

    private readonly JobScript script = new(place);
    private readonly string name = $"provenance-{Path.GetFileName(place)}";
    private bool endedDuringSubmit;

    private bool HasEnded => script.Status is not null || script.IsLate;

    public static bool IsFor(IReadOnlyList<string> launcher) => launcher is [var program, ..] && Path.GetFileName(program) == "sbatch";

    /// <exception cref="TryLaterException">Slurm did not take it.</exception>
    public void Submit(
        IReadOnlyList<string> launcher, IEnumerable<string> command, byte[] input, IReadOnlyDictionary<string, string> environment,
        double? seconds, CancellationToken cancel)
    {
        script.Write(command, input, seconds);

        // Slurm would run a requeued job again among the files of its first start. It is submitted afresh instead.
        string[] own = ["--no-requeue", $"--job-name={name}", $"--chdir={place}", $"--output={JobScript.OutputFile}", $"--error={JobScript.ErrorFile}"];
        var isTaken = false;
        try
        {
            var given = launcher.Where(option => option is not ("--wait" or "-W"));
            var answer = ChildProcess.Run([.. given, .. own, JobScript.Script], place, [], environment, seconds: null, activity: null, cancel);

            // A wrapper may wait for the job, and end with its status.
            endedDuringSubmit = HasEnded;
            isTaken = answer.Status == 0 || endedDuringSubmit;
            if (!isTaken)
                throw new TryLaterException($"Slurm refused the job: {answer.Errors.Trim().ReplaceLineEndings(" ")}");
        }
        finally
        {
            // A busy controller can take a job and fail to say so.
            if (!isTaken)
                Cancel();
        }
    }

    /// <summary>Waits for its end, whichever process submitted it.</summary>
    /// <exception cref="TryLaterException">It was pre-empted, cancelled or lost, or its program could not be started.</exception>
    /// <exception cref="OperationCanceledException">After the job has been cancelled.</exception>
    public Ending Collect(Activity activity, CancellationToken cancel)
    {
        activity.Output = () => OutputTail.Log(script.Output, script.Errors);
        var state = endedDuringSubmit ? null : AwaitEnd(activity, cancel);
        activity.WaitsFor = null;
        if (script.IsLate)
            return new Ending(null, script.Output, script.Errors);

        // A program may answer Slurm's signal with half a result and status 0, so Slurm's word comes first.
        if (state is "TIMEOUT" or "OUT_OF_MEMORY")
            return new Ending(Terminated, script.Output, $"{script.Errors}\nSlurm ended the job as {state}.".TrimStart());
        if (state is not (null or "COMPLETED" or "FAILED" or SlurmQueue.Unlisted))
            throw new TryLaterException($"Slurm ended the job as {state}.");
        if (script.CouldNotStart)
            throw new TryLaterException($"The program could not be started: {script.Errors.Trim()}");
        if (script.Status is { } status)
            return new Ending(status, script.Output, script.Errors);

        Cancel();
        throw new TryLaterException($"The job has left no exit status in {place}, which the nodes must be able to write to.");
    }

    public void Cancel() => queue.Cancel(name);

    private static bool IsOver(string? state) => state is SlurmQueue.Unlisted or "COMPLETED" or "FAILED" or "TIMEOUT" or "OUT_OF_MEMORY"
        or "CANCELLED" or "PREEMPTED" or "NODE_FAIL" or "BOOT_FAIL" or "DEADLINE";

    /// <returns>Slurm's last word. Null if it does not answer, but the files show an end.</returns>
    private string? AwaitEnd(Activity activity, CancellationToken cancel)
    {
        var began = Stopwatch.GetTimestamp();
        var sinceOver = new Stopwatch();
        var isWithdrawn = false;
        while (!cancel.WaitHandle.WaitOne(FilePoll))
        {
            var hasEnded = HasEnded;
            var age = hasEnded || isWithdrawn || Stopwatch.GetElapsedTime(began) < SlowPoll ? QuickPoll : SlowPoll;
            var state = queue.StateOf(name, Math.Max(began, Stopwatch.GetTimestamp() - (long)(age.TotalSeconds * Stopwatch.Frequency)));
            if (hasEnded && (state is null || IsOver(state)))
                return state;

            if (IsOver(state))
            {
                sinceOver.Start();
                if (state is not ("COMPLETED" or "FAILED") || sinceOver.Elapsed > FileDelay)
                    return state;
            }

            activity.WaitsFor = state switch
            {
                "PENDING" => "Its job is in Slurm's queue.",
                null => "Slurm does not answer.",
                _ => null,
            };

            // A pause waits for the jobs that run, and not for the queue.
            if (state == "PENDING" && activity.IsWindingDown && !isWithdrawn)
            {
                queue.CancelIfQueued(name);
                isWithdrawn = true;
            }
        }
        Cancel();
        throw new OperationCanceledException(cancel);
    }
}
