using System.Text.Json;
using System.Text.Json.Nodes;
using Provenance.Evolution.Canonical;
using Provenance.Studies.Evaluators;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Lifecycle.Running;

/// <summary>A study's file as it is now, beside what the study recorded: what a resumed run takes from it, and what it passes over.</summary>
/// <param name="declared">How the study would be evaluated without the file.</param>
internal sealed class EditedStudyFile(
    RunStudy request, Study study, StudySubmitted submitted, SimulatorDeclared? declared, string path, ResolvedStudy file)
{
    private const int MostListed = 8;

    /// <summary>The settings of a launch that cannot change what a finished evaluation gives.</summary>
    private static readonly string[] Applicable = ["timeoutSeconds", "retries", "retryDelaySeconds", "checkAfter", "maxParallel", "keep"];

    private readonly JsonNode recordedSource = JsonSerializer.SerializeToNode(submitted.Source)!;
    private readonly JsonNode fileSource = JsonSerializer.SerializeToNode(file.Source)!;

    /// <summary>The file of a registered simulator serves many studies, and says nothing of their search.</summary>
    private readonly bool isOnlyASimulator = NamesSimulator(submitted) && file.Declared?.Launch is not null && path != submitted.File;

    /// <summary>Tells the user how the file differs, if it does.</summary>
    /// <param name="declared">How the study would be evaluated without the file.</param>
    /// <param name="willRun">False for a study that has ended, to which nothing is applied.</param>
    /// <returns>How it is to be evaluated.</returns>
    public static async Task<SimulatorDeclared?> Apply(
        RunStudy request, Study study, SimulatorDeclared? declared, bool willRun, Database database, CancellationToken cancel)
    {
        // A server reads only the files that its operator named, and a study that has not yet run has just been read.
        if (request.ByServer || study.Row.Summary.Status == StudyStatus.Created)
            return declared;

        var submitted = await database.Submission(study.Row, cancel);
        var isImported = await database.Journal<StudyImported>(study.Id, $"true", cancel) is not [];
        var path = PathOf(declared) ?? (isImported ? null : submitted.File);
        var applied = Compare(path, declared);

        // A file that only names a registered simulator is a second one, which cannot be resolved without that simulator.
        var hasSecondFile = !isImported && submitted.File != path && NamesSimulator(submitted) && request.Setup.Simulators is not [];
        return hasSecondFile ? Compare(submitted.File, applied) : applied;

        SimulatorDeclared? Compare(string? place, SimulatorDeclared? simulator) =>
            File.Exists(place) && Read(place, request, study, database) is { } file
                ? new EditedStudyFile(request, study, submitted, simulator, place, file).Report(willRun)
                : simulator;
    }

    private static bool NamesSimulator(StudySubmitted submitted) =>
        Edit.Setting(Edit.Setting(JsonSerializer.SerializeToNode(submitted.Source), "problem"), "run") is null;

    /// <summary>Version 0.1.0 kept only the folder, and the simulator's name, which by default is the file's.</summary>
    private static string? PathOf(SimulatorDeclared? declared) => declared?.Folder is not { } folder ? null
        : declared.File ?? StudyFile.Extensions.Select(extension => Path.Combine(folder, declared.Name + extension)).FirstOrDefault(File.Exists);

    private static ResolvedStudy? Read(string path, RunStudy request, Study study, Database database)
    {
        try
        {
            var file = StudyFile.Load(path) with { Simulators = request.Setup.Simulators };
            return file.Resolve(database.Catalogs, study.Definition.Seed);
        }
        catch (BadInputException unreadable)
        {
            request.Warn?.Invoke($"Warning: the study's file cannot be used as it is now, so nothing is taken from it.\n{unreadable.Message}");
            return null;
        }
    }

    private static JsonObject JsonOf<T>(T settings) => JsonSerializer.SerializeToNode(settings, CanonicalSerializer.Options)!.AsObject();

    private JsonObject SettingsOf(SimulatorDeclared simulator)
    {
        var settings = simulator.Launch is { } launch ? JsonOf(launch) : new JsonObject { ["timeoutSeconds"] = simulator.LeaseSeconds };
        if (!isOnlyASimulator)
            settings["giveUpAfter"] = simulator.GiveUpAfter;
        return settings;
    }

    private static IEnumerable<string> Paragraph(IEnumerable<Edit> edits, string heading)
    {
        var lines = edits.Select(edit => $"    {edit}").ToList();
        if (lines.Count > MostListed)
            lines = [.. lines.Take(MostListed), $"    and {lines.Count - MostListed:N0} more"];
        return lines is [] ? [] : [$"  {heading}", .. lines];
    }

    private SimulatorDeclared? Report(bool willRun)
    {
        var applied = willRun ? WithApplicableSettings() : declared;
        var id = study.Row.ShortId;
        List<string> lines =
        [
            .. Paragraph(LaunchEdits(declared, applied), "Applied from here on:"),
            .. Paragraph(LaunchEdits(applied, file.Declared), $"Passed over. To apply: provenance resume {id} --simulator {path}"),
            .. Paragraph(StopEdits(), $"Passed over. To set another end: provenance resume {id} --evaluations N"),
            .. Paragraph(
                SourceEdits("seed").Concat(SourceEdits("algorithm")),
                $"Passed over. To apply: provenance fork {id} --at {study.Row.Evaluations}, with --seed N or --set NAME=VALUE"),
            .. Paragraph(
                ProblemEdits().Concat(SourceEdits("variables")).Concat(SourceEdits("start")),
                $"Passed over, as these make another study. Run the file anew; \"start: {{study: {id}}}\" begins from this one's front."),
        ];
        if (lines is not [])
            request.Warn?.Invoke($"Warning: {path} differs from the study.\n{string.Join('\n', lines)}");
        return applied;
    }

    private SimulatorDeclared? WithApplicableSettings()
    {
        if (declared is null || file.Declared is not { } edited || edited.Source != declared.Source)
            return declared;
        if (declared.Launch is not { } launch || edited.Launch is not { } editedLaunch)
            return declared with { GiveUpAfter = edited.GiveUpAfter, LeaseSeconds = edited.LeaseSeconds };

        // A time limit that was written for another program is not this one's.
        if (!launch.Run!.SequenceEqual(editedLaunch.Run!))
            return declared;

        var settings = JsonOf(launch);
        var editedSettings = JsonOf(editedLaunch);
        foreach (var name in Applicable)
            settings[name] = editedSettings[name]?.DeepClone();
        return declared with
        {
            GiveUpAfter = isOnlyASimulator ? declared.GiveUpAfter : edited.GiveUpAfter,
            Launch = settings.Deserialize<Launch>(CanonicalSerializer.Options),
        };
    }

    /// <summary>A file that names a registered simulator has no launch to compare.</summary>
    private IEnumerable<Edit> LaunchEdits(SimulatorDeclared? before, SimulatorDeclared? after) =>
        before is null || after is null || (before.Launch is not null && after.Launch is null)
            ? []
            : Edit.Between(SettingsOf(before), SettingsOf(after), "problem");

    /// <summary>A new end that the study was given on the command line already is no news.</summary>
    private IEnumerable<Edit> StopEdits()
    {
        var inForce = request.Evaluations is { } evaluations ? new StopRule { Evaluations = evaluations } : study.Row.Summary.Stop;
        return file.Stop == inForce ? [] : SourceEdits("stop");
    }

    /// <summary>An external problem is compared as it was resolved, which leaves out its launch.</summary>
    private IEnumerable<Edit> ProblemEdits() => !isOnlyASimulator && study.Definition.IsExternal() && file.External is not null
        ? Edit.Between(study.Definition.Problem.ToSection(), file.Definition.Problem.ToSection(), "problem")
        : SourceEdits("problem");

    private IEnumerable<Edit> SourceEdits(string section) =>
        isOnlyASimulator ? [] : Edit.Between(Edit.Setting(recordedSource, section), Edit.Setting(fileSource, section), section);
}
