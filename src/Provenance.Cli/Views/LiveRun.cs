using System.Diagnostics;
using Provenance.Cli.Shell;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Records;
using Spectre.Console;

namespace Provenance.Cli.Views;

/// <summary>Runs a study in this process, and shows its progress on standard error.</summary>
internal static class LiveRun
{
    /// <summary>Where standard error is a log.</summary>
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(5);

    /// <summary>Runs the study, prints its summary, and judges how it ended.</summary>
    public static async Task<Exit> RunAndShow(this Invocation cli, RunStudy request)
    {
        var ended = await cli.RunLive(request);
        cli.Summary(await cli.Send(new ShowStudy($"{ended.Study}"), CancellationToken.None));
        return cli.Judge(ended);
    }

    /// <summary>Runs a study whose results the command goes on to use.</summary>
    /// <returns>Its id.</returns>
    /// <exception cref="ConflictException">It stopped before its end.</exception>
    public static async Task<string> RunToEnd(this Invocation cli, RunStudy request)
    {
        var ended = await cli.RunLive(request);
        return ended.Status == StudyStatus.Completed ? $"{ended.Study}" : throw new ConflictException(
            $"The run with seed {ended.Seed} is {SummaryView.StatusOf(ended)}. {ended.Reason} To go on: {cli.Suggest($"resume {ended.ShortId()}")}");
    }

    private static async Task<StudySummary> RunLive(this Invocation cli, RunStudy request)
    {
        var study = await cli.Send(new ShowStudy(request.Study, WithFront: false));
        using var signals = new RunSignals();
        cli.Cancel.ThrowIfCancellationRequested();
        request = request with
        {
            Study = $"{study.Study}",
            Warn = warning => Array.ForEach(warning.Split('\n'), line => Say(cli.Terminal, line)),
            Pause = signals.Pause,
        };
        var target = request.Evaluations ?? study.Stop.Evaluations;
        try
        {
            return await (cli.Terminal.Watched is { } console
                ? WithBar(cli, console, request, target, signals.Now)
                : WithLines(cli, study, request, target, signals.Now));
        }
        catch (DatabaseUnavailableException lost)
        {
            throw new DatabaseUnavailableException($"{lost.Message} To go on: {cli.Suggest($"resume {study.ShortId()}")}", lost);
        }
    }

    private static Exit Judge(this Invocation cli, StudySummary study)
    {
        if (study.Status != StudyStatus.Completed)
            return Exit.Failed;
        if (study.ExpectedFingerprint is not { } expected)
            return Exit.Done;

        cli.Terminal.Aside(expected == study.Fingerprint
            ? "Reproduced: the fingerprint is the one that the study file states."
            : $"Not reproduced: the study file states the fingerprint {expected}, and the run gave {study.Fingerprint}.");
        return expected == study.Fingerprint ? Exit.Done : Exit.Failed;
    }

    /// <summary>A line that goes through the console stands above the bar, which would otherwise be drawn over it.</summary>
    private static void Say(Terminal terminal, string line)
    {
        if (terminal.Watched is { } console)
            console.WriteLine(Terminal.Safe(line));
        else
            terminal.Aside(line);
    }

    private static Task<StudySummary> WithBar(Invocation cli, IAnsiConsole console, RunStudy request, int? target, CancellationToken now) =>
        console.Progress().AutoClear(true)
        .Columns(new ProgressBarColumn { Width = 20 }, new TaskDescriptionColumn(), new ElapsedTimeColumn())
        .StartAsync(display =>
        {
            var bar = display.AddTask("starting", maxValue: target ?? Limits.Evaluations).IsIndeterminate(target is null);
            return cli.Send(request with { Progress = Show }, now);

            void Show(RunProgress progress)
            {
                bar.Value = progress.Evaluations;
                bar.Description = Describe(progress, target);
            }
        });

    private static Task<StudySummary> WithLines(Invocation cli, StudySummary study, RunStudy request, int? target, CancellationToken now)
    {
        cli.Terminal.Aside($"Running study {study.Study} with seed {study.Seed}.");
        var sinceLine = Stopwatch.StartNew();
        return cli.Send(request with
        {
            Progress = progress =>
            {
                if (sinceLine.Elapsed < BetweenLines)
                    return;
                sinceLine.Restart();
                cli.Terminal.Aside(Describe(progress, target));
            },
        }, now);
    }

    private static string Describe(RunProgress progress, int? target) =>
        $"{progress.Evaluations:N0}{(target is null ? "" : $" of {target:N0}")}, generation {progress.Generation}, front {progress.FrontSize:N0}"
        + (progress.Underway is { } underway && UnderwayWords.Brief(underway) is { Length: > 0 } brief ? $"; {brief}" : "");
}
