using System.Diagnostics;
using System.IO.Enumeration;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;
using Provenance.Studies.Model;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>Evaluates designs by running a simulator, each attempt in a working folder of its own.</summary>
/// <param name="keep">Stores an artifact, given its name and path. Null where none are kept.</param>
internal sealed class CommandEvaluator(Launch launch, string folder, ProblemShape shape, int? workers, Func<string, string, Task<HashedFile>>? keep = null)
    : IEvaluator
{
    private const int LogCharacters = 4000;

    private readonly SimulatorFiles files = new(launch, folder, shape);
    private readonly CommandProtocol protocol = new(launch, shape);

    public int Slots { get; } = Math.Min(workers ?? launch.MaxParallel ?? Environment.ProcessorCount, launch.MaxParallel ?? int.MaxValue);

    public bool StopsPromptly => true;

    /// <summary>Where the results of the latest attempt stood.</summary>
    public IReadOnlyList<ResultOrigin> LastOrigins => protocol.LastOrigins;

    public List<HashedFile> Hash() => files.Hash();

    public Task Evaluate(IReadOnlyList<Newborn> variants, Action<Arrival> arrive, CancellationToken cancel) =>
        OwnThreads.ForEach(variants, Slots, variant => arrive(Evaluate(variant, cancel)), cancel);

    /// <exception cref="IOException">The fault is this machine's and not the design's, so it is no failed evaluation.</exception>
    public Arrival Evaluate(Newborn variant, CancellationToken cancel)
    {
        var started = Stopwatch.GetTimestamp();
        var hashes = files.Hash();
        var log = new List<string>();
        for (var attempt = 1; ; attempt++)
        {
            var place = NewFolder(variant);
            var failed = false;
            try
            {
                files.LayOut(place, variant);
                var ending = Run(variant, place, attempt, cancel);
                var (outcome, isFinal) = protocol.Judge(ending, place);
                FullDisk.ThrowIfMet(variant.Number, place, outcome.Failure is null ? "" : outcome.Detail ?? "");
                failed = outcome.Failure is not null;
                if (!isFinal && attempt <= launch.Retries)
                {
                    log.Add($"Attempt {attempt} failed ({outcome.Failure}). {outcome.Detail}");
                    continue;
                }

                log.AddRange([OutputTail.Last(ending.Output, LogCharacters), OutputTail.Last(ending.Errors, LogCharacters)]);
                if (IsKept(failed))
                    log.Add($"Its working folder is {place}");
                var artifacts = KeepArtifacts(place, log);
                return new Arrival(variant.Number, outcome, Stopwatch.GetElapsedTime(started))
                {
                    Report = new Report(Environment.MachineName, attempt, string.Join('\n', log.Where(part => part.Length > 0)), artifacts, hashes),
                };
            }
            finally
            {
                if (!IsKept(failed))
                    Remove(place);
            }
        }
    }

    private static void Remove(string place)
    {
        try
        {
            Directory.Delete(place, recursive: true);
        }
        catch (Exception stuck) when (stuck is IOException or UnauthorizedAccessException)
        {
            // A folder that stays is no reason to lose a result.
        }
    }

    private bool IsKept(bool failed) => launch.Keep == KeptFolders.All || (failed && launch.Keep == KeptFolders.Failed);

    /// <summary>Other nodes of a cluster see the study's folder, but seldom this machine's temporary files.</summary>
    private string NewFolder(Newborn variant) => (launch.WorkFolder ?? (launch.Launcher is null ? null : "provenance-work")) is { } root
        ? Directory.CreateDirectory(Path.Combine(folder, root, $"{variant.Number}-{Guid.NewGuid().ToString("N")[..12]}")).FullName
        : Directory.CreateTempSubdirectory($"provenance-{variant.Number}-").FullName;

    private Ending Run(Newborn variant, string place, int attempt, CancellationToken cancel)
    {
        var input = protocol.InputFor(variant, place);
        var environment = new Dictionary<string, string>
        {
            ["PROVENANCE_VARIANT"] = $"{variant.Number}",
            ["PROVENANCE_ATTEMPT"] = $"{attempt}",
            ["PROVENANCE_STUDY_FOLDER"] = folder,
            ["PWD"] = place,
        };
        return BatchJob.IsFor(files.Launcher)
            ? BatchJob.Run(files.Launcher, files.CommandFor(variant, place), place, input, environment, launch.TimeoutSeconds, cancel)
            : ChildProcess.Run([.. files.Launcher, .. files.CommandFor(variant, place)], place, input, environment, launch.TimeoutSeconds, cancel);
    }

    private List<HashedFile> KeepArtifacts(string place, List<string> log)
    {
        if (keep is null || launch.Artifacts is not { Count: > 0 } patterns || !Directory.Exists(place))
            return [];

        var kept = new List<HashedFile>();
        var search = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint };
        foreach (var file in new DirectoryInfo(place).EnumerateFiles("*", search).OrderBy(file => file.FullName, StringComparer.Ordinal))
        {
            var name = Path.GetRelativePath(place, file.FullName).Replace('\\', '/');
            if (!patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false)) || !file.Exists)
                continue;
            if (kept.Count == Limits.Artifacts)
            {
                log.Add($"Only the first {Limits.Artifacts} artifacts were kept.");
                break;
            }
            if (file.Length > Limits.ArtifactBytes)
                log.Add($"{name} was not kept: it is larger than the limit of {Limits.ArtifactBytes >> 20} MiB.");
            else
                kept.Add(keep(name, file.FullName).GetAwaiter().GetResult());
        }
        return kept;
    }
}
