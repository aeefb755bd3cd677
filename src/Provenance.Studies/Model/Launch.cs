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

    [Description("The file that the program writes its results to, in place of its last line of output.")]
    public string? Results { get; init; }

    [Description("Files in the working folder that are kept with the variant. A * stands for any text.")]
    public IReadOnlyList<string>? Artifacts { get; init; }

    [Description("An attempt that takes longer is ended, with all that it started. "
        + "For a remote problem, the length of a lease.")]
    [Range(0, 1e8, MinimumIsExclusive = true)]
    public double? TimeoutSeconds { get; init; }

    [Description("Further attempts after a crash, a time-out or unusable results. By default none."), Range(0, 100)]
    public int? Retries { get; init; }

    [Description("The most evaluations that one process runs at once."), Range(1, Limits.Workers)]
    public int? MaxParallel { get; init; }

    [Description("Where the working folders are made. "
        + "By default among the temporary files, or with a launcher beside the study file.")]
    public string? WorkFolder { get; init; }

    [Description("Which working folders are left for you to look at. By default none.")]
    public KeptFolders? Keep { get; init; }
}

public sealed record InputFile
{
    [Description("Its name in the working folder.")]
    public required string File { get; init; }

    [Description("The text to fill in, beside the study file. By default the file of the same name.")]
    public string? Template { get; init; }
}

public enum KeptFolders
{
    None,
    Failed,
    All,
}
