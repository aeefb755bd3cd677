using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Provenance.Studies.Model;

/// <summary>How a simulator is run. It goes to the journal, and stays out of the fingerprint.</summary>
public record Launch
{
    [Description("The program and its arguments. There is no shell. "
        + "Files are found beside the study file, and {{name}} is a variable's value.")]
    public IReadOnlyList<string>? Run { get; init; }

    [Description("What the program is started through, as in [srun, --ntasks=8] or [sbatch, --wait].")]
    public IReadOnlyList<string>? Launcher { get; init; }

    [Description("Files and folders beside the study file that are copied into each working folder.")]
    public IReadOnlyList<string>? Files { get; init; }

    [Description("Files that are written into each working folder, with {{name}} replaced by the variable's value.")]
    public IReadOnlyList<InputFile>? Inputs { get; init; }

    [Description("One of the inputs, to be given on standard input in place of the JSON.")]
    public string? Stdin { get; init; }

    [Description("The file that the program writes its results to, in place of its standard output.")]
    public string? Results { get; init; }

    [Description("Results that stand in another file, under another name or in no known form, or that are a mean.")]
    public IReadOnlyList<ResultPick>? Pick { get; init; }

    [Description("The exit statuses after which the results count. By default only 0.")]
    public IReadOnlyList<int>? OkExitCodes { get; init; }

    [Description("How the program gets its design: as JSON on standard input, or as a driver written for Dakota does.")]
    public SimulatorProtocol? Protocol { get; init; }

    [Description("The name of Dakota's parameters file. By default params.in.")]
    public string? Parameters { get; init; }

    [Description("Whether choices that are numbers reach the program's JSON as 4, rather than as \"4\". By default not.")]
    public bool? ChoicesAsNumbers { get; init; }

    [Description("Files in the working folder that are kept with the variant. A * stands for any text.")]
    public IReadOnlyList<string>? Artifacts { get; init; }

    [Description("An attempt that takes longer is ended, with all that it started. "
        + "For a remote problem, the length of a lease.")]
    [Range(0, 1e8, MinimumIsExclusive = true)]
    public double? TimeoutSeconds { get; init; }

    [Description("Further attempts after a crash, a time-out or unusable results. By default none."), Range(0, 100)]
    public int? Retries { get; init; }

    [Description("The wait before a retry, by default none. After \"try later\" it is the first of five waits that double, by default 1.")]
    [Range(0, 1e6)]
    public double? RetryDelaySeconds { get; init; }

    [Description("After so many crashes in a row, a design that succeeded is run again to see whether the simulator still works. By default 5.")]
    [Range(1, Limits.Evaluations)]
    public int? CheckAfter { get; init; }

    [Description("The most evaluations that one process runs at once."), Range(1, Limits.Workers)]
    public int? MaxParallel { get; init; }

    [Description("Where the working folders are made. "
        + "By default among the temporary files, or with a launcher beside the study file.")]
    public string? WorkFolder { get; init; }

    [Description("Which working folders are left for you to look at. By default none.")]
    public KeptFolders? Keep { get; init; }

    internal bool SpeaksDakota() => Protocol is SimulatorProtocol.Dakota or SimulatorProtocol.DakotaAprepro;

    internal string ParametersFile() => Parameters ?? "params.in";

    /// <summary>Null if the results are printed.</summary>
    internal string? ResultsFile() => Results ?? (SpeaksDakota() ? "results.out" : null);

    /// <summary>Every file that a result is read from.</summary>
    internal IEnumerable<string> ResultFiles() => (Pick ?? []).Select(pick => pick.File).Append(ResultsFile()).OfType<string>();
}

public sealed record InputFile
{
    [Description("Its name in the working folder.")]
    public required string File { get; init; }

    [Description("The text to fill in, beside the study file. By default the file of the same name.")]
    public string? Template { get; init; }
}

public sealed record ResultPick
{
    [Description("An objective, a constraint, or a further output.")]
    public required string Name { get; init; }

    [Description("By default the results file, or without one the standard output.")]
    public string? File { get; init; }

    [Description("What the file calls it, or the number of its column, from 1. By default its name.")]
    public string? Column { get; init; }

    [Description("A regular expression whose one group holds the number. The last match counts.")]
    public string? Pattern { get; init; }

    [Description("The result is the mean of so many last rows or matches."), Range(1, 1_000_000)]
    public int? AverageLast { get; init; }
}

public enum SimulatorProtocol
{
    Json,
    Dakota,
    DakotaAprepro,
}

public enum KeptFolders
{
    None,
    Failed,
    All,
}
