using System.Globalization;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>
/// The script of a batch job, and the files that it leaves in its working folder. They say how the job ended,
/// even if no one watched it and Slurm has forgotten it.
/// </summary>
internal sealed class JobScript(string place)
{
    public const string Script = ".job.sh", OutputFile = ".job.out", ErrorFile = ".job.err";

    private const string InputFile = ".job.in", StatusFile = ".job.status", LateFile = ".job.late";

    /// <summary>The shell begins its own complaints with this name.</summary>
    private const string Shell = "provenance";

    public string Output => OutputTail.OfFile(PathOf(OutputFile));

    public string Errors => OutputTail.OfFile(PathOf(ErrorFile));

    /// <summary>Whether the script has ended the program for taking too long.</summary>
    public bool IsLate => File.Exists(PathOf(LateFile));

    /// <summary>The program's exit status. Null unless it came to its own end.</summary>
    public int? Status => File.Exists(PathOf(StatusFile)) && int.TryParse(File.ReadAllText(PathOf(StatusFile)), out var status) ? status : null;

    public bool CouldNotStart => Status is 126 or 127 && Errors.StartsWith($"{Shell}: ", StringComparison.Ordinal);

    /// <param name="seconds">The time-out, from the moment that the job starts.</param>
    public void Write(IEnumerable<string> command, byte[] input, double? seconds)
    {
        // A folder that was copied in may have come from another job.
        foreach (var left in (string[])[OutputFile, ErrorFile, StatusFile, LateFile])
            File.Delete(PathOf(left));

        File.WriteAllBytes(PathOf(InputFile), input);
        File.WriteAllText(PathOf(Script), $"""
            #!/bin/sh
            {(seconds is { } limit ? Watchdog(limit) : "")}
            /bin/sh -c 'exec "$@"' {Shell} {string.Join(' ', command.Select(Quoted))} < {InputFile}
            status=$?
            [ -z "$!" ] || kill $!
            # If Slurm has ended the program, it is about to end this script, and the status says nothing.
            [ $status -eq 0 ] || sleep 1
            echo $status > {StatusFile}
            exit $status

            """);
    }

    /// <summary>It counts short sleeps, so that the time for which Slurm suspends the job does not count.</summary>
    private static string Watchdog(double seconds)
    {
        var sleeps = (long)Math.Ceiling(seconds);
        var each = (seconds / sleeps).ToString("0.######", CultureInfo.InvariantCulture);
        return $"(left={sleeps}; while [ $left -gt 0 ]; do sleep {each}; left=$((left - 1)); done; : > {LateFile}; kill 0) &";
    }

    /// <summary>The shell reads nothing between single quotes.</summary>
    private static string Quoted(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private string PathOf(string file) => Path.Combine(place, file);
}
