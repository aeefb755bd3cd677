using Provenance.Numerics;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.Tests.Simulating;

namespace Provenance.Studies.Tests.Faults.Harness;

/// <summary>
/// A study of three generations that meets outages, dropped connections, a kill and a pause, where its seed says.
/// Each of the last three strikes while one evaluation is held, and others run freely.
/// </summary>
internal sealed class Campaign : IAsyncDisposable
{
    private const int Population = 4;
    private const int Evaluations = 3 * Population;

    private readonly App witness;
    private readonly long seed;
    private readonly Tally tally;
    private readonly Draws draws;
    private readonly FlakySimulator simulator = new();
    private readonly CancellationTokenSource abandon = new();

    /// <summary>Marks the runner's connections, so that campaigns can share a database.</summary>
    private readonly string runnerName = $"campaign-{Guid.NewGuid():N}";
    private readonly App runner;
    private Executable? process;
    private Task run = Task.CompletedTask;
    private Guid study;

    private Campaign(App witness, long seed, Tally tally)
    {
        this.witness = witness;
        this.seed = seed;
        this.tally = tally;
        draws = new Draws(seed, "campaign");
        runner = new App(witness.Location with { Url = $"{witness.Location.Url};Application Name={runnerName}" });
    }

    private enum Trouble
    {
        Drop,
        Kill,
        Pause,
    }

    public static async Task Play(App witness, long seed, Tally tally)
    {
        await using var campaign = new Campaign(witness, seed, tally);
        await campaign.Play();
    }

    public async ValueTask DisposeAsync()
    {
        process?.Dispose();
        await abandon.CancelAsync();
        foreach (var hold in Directory.GetFiles(simulator.Folder.Path, "hold-*"))
            File.Delete(hold);
        await run.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await runner.DisposeAsync();
        abandon.Dispose();
        simulator.Dispose();
    }

    private async Task Play()
    {
        var undisturbed = await witness.Send(
            new RunStudy(await witness.Submit(Yaml("type: remote")), App.Author) { Function = FlakySimulator.Evaluate });
        var plan = await Plan(undisturbed.Study);
        var file = simulator.Folder.Write("study.yaml", Yaml("type: command, retryDelaySeconds: 0.05, run: [sh, simulate.sh, '{{a}}', '{{b}}']"));
        study = Guid.Parse(await Rig.Submit(witness, file));

        while (plan.TryPeek(out var next))
        {
            if (run.IsCompleted)
                Resume(willBeKilled: plan.Select(step => step.Trouble).FirstOrDefault(trouble => trouble != Trouble.Drop) == Trouble.Kill);
            await Until(() => Task.FromResult(simulator.Log()[next.Variant].LastOrDefault() == "held"));
            await Strike(next.Trouble, next.Variant);
            plan.Dequeue();
        }
        await run.WaitAsync(Eventually.Patience);
        if ((await witness.Show($"{study}")).Status != StudyStatus.Completed)
            Resume(willBeKilled: false);
        await run.WaitAsync(Eventually.Patience);
        await Audit(undisturbed.Fingerprint);
    }

    private string Yaml(string problem) =>
        $"{{seed: {seed}, problem: {{{problem}, {FlakySimulator.Shape}}}, "
        + $"algorithm: {{population: {Population}}}, stop: {{evaluations: {Evaluations}}}}}";

    /// <summary>One trouble for each generation, at a variant that the simulator will be started for.</summary>
    private async Task<Queue<(Trouble Trouble, int Variant)>> Plan(Guid undisturbed)
    {
        var stored = await witness.Database.FindStudy($"{undisturbed}", CancellationToken.None);
        var rows = await witness.Database.Evaluations(stored, 1, Evaluations, CancellationToken.None);
        var simulated = rows.FindAll(row => row.Evaluation.ReusedFrom is null);
        for (var outages = 1 + draws.Below(2); outages > 0; outages--)
            simulator.Refuse(simulated[draws.Below(simulated.Count)].Variant, times: 1 + draws.Below(2));

        var plan = new Queue<(Trouble, int)>();
        foreach (var (generation, trouble) in simulated.GroupBy(row => row.Generation).Zip(draws.Permutation(3)))
        {
            var variant = generation.ElementAt(draws.Below(generation.Count())).Variant;
            simulator.Hold(variant);
            plan.Enqueue(((Trouble)trouble, variant));
        }
        return plan;
    }

    /// <summary>Only a run that will be killed is worth a process of its own.</summary>
    private void Resume(bool willBeKilled)
    {
        var workers = 1 + draws.Below(Population);
        if (!willBeKilled)
        {
            run = Task.Run(() => runner.Send(new RunStudy($"{study}", App.Author) { Workers = workers }, abandon.Token));
            return;
        }

        var start = Executable.Provenance(runner.Location, "resume", $"{study}", "--workers", $"{workers}");
        // A killed process cannot remove its temporary files.
        start.Environment["TMPDIR"] = simulator.Folder.Path;
        process = new Executable(start);
        run = process.Finish();
    }

    private Task Strike(Trouble trouble, int held) => trouble switch
    {
        Trouble.Drop => DropAround(held),
        Trouble.Kill => Kill(held),
        _ => Pause(held),
    };

    /// <summary>The held evaluation ends just after the connections do, or at about the same moment.</summary>
    private async Task DropAround(int held)
    {
        if (draws.Chance(0.5))
            simulator.Release(held);
        await Drop();
        simulator.Release(held);
    }

    private async Task Drop()
    {
        var ended = await witness.Sql($"select pg_terminate_backend(pid) from pg_stat_activity where application_name = {runnerName}");
        tally.Count("Connections dropped", ended.Count);
    }

    /// <summary>No program can keep a result that it has had no time to store, so the kill waits for those that have finished.</summary>
    private async Task Kill(int held)
    {
        if (draws.Chance(0.25))
            await Drop();
        simulator.Hold(variant: null);
        await Until(async () =>
        {
            var finished = simulator.Log().Where(notes => notes.Last() == "finishing").Select(notes => notes.Key).ToList();
            var stored = await witness.Database.Journal<EvaluationFinished>(study, $"true", CancellationToken.None);
            return !finished.Except(stored.Select(found => found.Entry.Variant)).Any();
        });

        await process!.Kill();
        await run;
        await Eventually.Get(() => witness.Show($"{study}"), summary => summary.Status == StudyStatus.Interrupted);
        simulator.Release(held);
        simulator.Release(variant: null);
        tally.Count("Kills");
    }

    private async Task Pause(int held)
    {
        // A runner that is still reconnecting holds no lock, and the study would be paused without it.
        await Until(async () => (await witness.Show($"{study}")).Status == StudyStatus.Running);
        var pausing = witness.Send(new PauseStudy($"{study}", App.Author));
        await Until(async () => await witness.Database.Journal<PauseRequested>(study, $"true", CancellationToken.None) is not []);

        // Long enough for the runner to see the request while the evaluation still runs.
        await Task.Delay(TimeSpan.FromSeconds(0.5));
        simulator.Release(held);
        await pausing;
        await run.WaitAsync(Eventually.Patience);
        tally.Count("Pauses");
    }

    /// <summary>Waits for something that the run must bring about before it ends.</summary>
    private Task<bool> Until(Func<Task<bool>> condition) => Eventually.Get(
        async () =>
        {
            var hadEnded = run.IsCompleted;
            if (await condition())
                return true;
            if (!hadEnded)
                return false;

            await run;
            var errors = run is Task<Finished> command ? (await command).Errors : (await witness.Show($"{study}")).Reason;
            throw new InvalidOperationException($"The run ended too early. {errors}");
        },
        holds => holds);

    private async Task Audit(string fingerprint)
    {
        var summary = await witness.Show($"{study}");
        Assert.Equal((StudyStatus.Completed, fingerprint), (summary.Status, summary.Fingerprint));
        Assert.Null((await witness.Send(new VerifyStudy($"{study}"))).Fault);

        foreach (var notes in simulator.Log())
        {
            var story = string.Join(' ', notes);
            Assert.False(story.Contains("finishing started", StringComparison.Ordinal), $"Variant {notes.Key} finished, and ran again: {story}");
            tally.Count("Attempts that ended with status 75", notes.Count(note => note == "refused"));
            tally.Count("Evaluations");
        }
        tally.Count("Studies with the undisturbed fingerprint");
    }
}
