using Provenance.Evolution.Canonical;
using Provenance.Evolution.Settings;
using Provenance.Studies.Evaluators;
using Provenance.Studies.Evaluators.Commands;
using Provenance.Studies.Evaluators.Leases;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Lifecycle.Running;

/// <summary>What evaluates one run of a study. This is the one place that decides whether a run may start a program.</summary>
/// <param name="Opening">What the journal is to say of it before the first evaluation.</param>
internal sealed record Arrangement(IEvaluator Evaluator, SimulatorWatch Simulator, FailureWatch Failures, IReadOnlyList<JournalEntry> Opening)
{
    /// <summary>Null unless a program is run, here or by workers.</summary>
    public OutageWatch? Outages { get; init; }

    /// <exception cref="RefusalException">Nothing here can, or may, evaluate the study.</exception>
    public static async Task<Arrangement> For(
        RunStudy request, Study study, Database database, AssignmentSignal signal, Reconnection reconnection, CancellationToken cancel)
    {
        var summary = study.Row.Summary;
        var isExternal = study.Definition.IsExternal();
        var recorded = await database.Declaration(study, cancel);
        var named = isExternal ? Redeclare(request, study, recorded) : null;
        var declared = await EditedStudyFile.Apply(request, study, named, willRun: true, database, cancel);
        var evaluator = EvaluatorFor(request, study, declared, database, signal, reconnection, cancel);

        var hashed = isExternal ? await database.Journal<SimulatorHashed>(study.Id, $"true", cancel) : [];
        var watch = new SimulatorWatch(hashed is [.., var last] ? last.Entry.Files : null, request.Author, request.Warn);
        var opening = new List<JournalEntry>();
        if (declared is not null && (recorded is null || !IsSame(declared, recorded)))
        {
            opening.Add(declared with { Author = request.Author });
            if (recorded?.Launch is not null && summary.Evaluations > 0 && !IsSame(named! with { File = recorded.File }, recorded))
                request.Warn?.Invoke("Warning: the simulator is not launched as it was before. The change is in the journal.");
        }
        if (evaluator is CommandEvaluator command && watch.Notice(Environment.MachineName, command.Hash()) is { } files)
            opening.Add(files);

        var runsProgram = isExternal && evaluator is CommandEvaluator or AssignedEvaluator { IsForAskAndTell: false };
        var giveUpAfter = isExternal ? declared?.GiveUpAfter ?? SimulatorSettings.DefaultGiveUpAfter : (int?)null;
        return new Arrangement(evaluator, watch, new FailureWatch(giveUpAfter, summary.Evaluations, summary.Failed < summary.Evaluations), opening)
        {
            Outages = runsProgram ? await OutageWatch.Load(database, study, declared?.Launch, cancel) : null,
        };
    }

    /// <summary>For a study that has ended, and so needs no evaluator.</summary>
    public static async Task NoticeEdits(RunStudy request, Study study, Database database, CancellationToken cancel) =>
        await EditedStudyFile.Apply(request, study, await database.Declaration(study, cancel), willRun: false, database, cancel);

    private static bool IsSame(SimulatorDeclared one, SimulatorDeclared other) =>
        CanonicalSerializer.Serialize(one).SequenceEqual(CanonicalSerializer.Serialize(other));

    /// <summary>A simulator that the operator names now takes the place of the recorded one.</summary>
    private static SimulatorDeclared? Redeclare(RunStudy request, Study study, SimulatorDeclared? recorded)
    {
        var simulator = !request.ByServer ? request.Setup.Simulators.OnlyOrNamed(recorded?.Name)
            : recorded?.Source == ResultSource.Command ? request.Setup.Simulators.Named(recorded.Name)
            : null;
        if (simulator is null)
            return recorded;
        if (simulator.Mismatch(study.Shape) is { } mismatch)
            throw new ConflictException(mismatch);
        var before = recorded ?? new SimulatorDeclared(request.Author, ResultSource.Command, simulator.Name, SimulatorSettings.DefaultGiveUpAfter);
        return before with
        {
            Source = ResultSource.Command,
            Name = simulator.Name,
            Launch = simulator.Launch,
            Folder = simulator.Folder,
            File = simulator.File,
        };
    }

    private static IEvaluator EvaluatorFor(
        RunStudy request, Study study, SimulatorDeclared? declared, Database database, AssignmentSignal signal,
        Reconnection reconnection, CancellationToken interrupt)
    {
        var isDistributed = request.Setup.IsDistributed;
        var cores = request.Workers ?? Environment.ProcessorCount;
        if (!study.Definition.IsExternal())
        {
            var problem = study.CreateProblem();
            return isDistributed
                ? new AssignedEvaluator(database, signal, reconnection, study.Id, declared: null)
                : new LocalEvaluator(problem, cores);
        }

        return declared switch
        {
            _ when request.Function is { } function => new LocalEvaluator(function, cores, interrupt),
            _ when request.AsyncFunction is { } function => new AsyncEvaluator(function, cores, interrupt),
            { Source: ResultSource.Remote } => new AssignedEvaluator(database, signal, reconnection, study.Id, declared),
            { Source: ResultSource.Command } when isDistributed => new AssignedEvaluator(database, signal, reconnection, study.Id, declared),
            { Source: ResultSource.Command } when request.ByServer && request.Setup.Simulators.Named(declared.Name) is null =>
                throw new ConflictException(request.Setup.Simulators.UnknownMessage(declared.Name)),
            { Source: ResultSource.Command, Launch: { } launch, Folder: { } folder } =>
                new CommandEvaluator(launch, folder, study.Shape, request.Workers,
                    (name, path) => reconnection.Retry(timeout => database.KeepArtifact(study.Id, name, path, timeout)))
                { Study = study.Id },
            { Source: ResultSource.Library } => throw new ConflictException(
                $"Study {study.Row.ShortId} is evaluated by a function of a C# program, so only that program can go on with it."),
            _ => throw new ConflictException(
                $"Study {study.Row.ShortId} needs {(declared is null ? "a simulator" : $"the simulator {Suggestion.Quote(declared.Name)}")}, "
                + "and nothing that came from elsewhere can name a program to run. "
                + "Give a study file that you trust with --simulator FILE."),
        };
    }
}
