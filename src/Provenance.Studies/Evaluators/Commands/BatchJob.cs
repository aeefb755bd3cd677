namespace Provenance.Studies.Evaluators.Commands;

/// <summary>An evaluation as a job of Slurm's sbatch, which takes a script and files where other launchers take a command and pipes.</summary>
internal static class BatchJob
{
    private const string Script = ".job.sh", Input = ".job.in", Output = ".job.out", Errors = ".job.err";

    public static bool IsFor(IReadOnlyList<string> launcher) => launcher is [var program, ..] && Path.GetFileName(program) == "sbatch";

    /// <inheritdoc cref="ChildProcess.Run"/>
    public static Ending Run(
        IReadOnlyList<string> launcher, IEnumerable<string> command, string folder, byte[] input, IReadOnlyDictionary<string, string> environment,
        double? seconds, Activity? activity, CancellationToken cancel)
    {
        File.WriteAllBytes(Path.Combine(folder, Input), input);
        File.WriteAllText(Path.Combine(folder, Script), $"#!/bin/sh\nexec {string.Join(' ', command.Select(Quoted))} < {Input}\n");

        // The job outlives an sbatch that is ended, and is then found by this name.
        var name = $"--job-name=provenance-{Path.GetFileName(folder)}";
        activity?.Output = () => OutputSoFar(folder);
        Ending? ending = null;
        try
        {
            ending = ChildProcess.Run(
                [.. launcher, "--wait", "--quiet", name, $"--output={Output}", $"--error={Errors}", Script], folder, [], environment, seconds,
                activity: null, cancel);
            return new Ending(ending.Status, OutputTail.OfFile(Path.Combine(folder, Output)), ending.Errors + OutputTail.OfFile(Path.Combine(folder, Errors)));
        }
        finally
        {
            if (ending?.Status is null && Path.Combine(Path.GetDirectoryName(launcher[0])!, "scancel") is var scancel && File.Exists(scancel))
                ChildProcess.Succeeds([scancel, name.Replace("--job-name", "--name", StringComparison.Ordinal)]);
        }
    }

    private static string OutputSoFar(string folder)
    {
        try
        {
            return OutputTail.Log(OutputTail.OfFile(Path.Combine(folder, Output)), OutputTail.OfFile(Path.Combine(folder, Errors)));
        }
        catch (Exception gone) when (gone is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    /// <summary>The shell reads nothing between single quotes.</summary>
    private static string Quoted(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
