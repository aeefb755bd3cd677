using Provenance.Numerics;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Model;
using Provenance.Studies.Tests.Simulating;

namespace Provenance.Studies.Tests.Faults.Harness;

/// <summary><c>provenance run</c>, and <c>resume</c> after each kill of the runner.</summary>
internal sealed class RunnerScene(Site site, Draws draws, Tally tally, bool hasSimulator) : Scene(site, draws, tally)
{
    protected override async Task StartWhatIsMissing()
    {
        // A runner outlives its database.
        if (Processes.ContainsKey(Victim.Runner))
            return;
        if (Endless is [var known])
        {
            Processes[Victim.Runner] = Site.Start("resume", known.Study, "--workers", "2");
            return;
        }
        var file = hasSimulator ? Rig.Study("artifacts: [field.bin]", Mix.Endless) : Site.Files.Write("study.yaml", Mix.Study(Pick));
        var runner = Processes[Victim.Runner] = Site.Start("run", file, "--workers", "2");
        Endless.Add(new Ledger(Guid.Parse((await runner.Printed("Running study")).Split(' ')[2]), Tally, hasSimulator ? Rig : null));
    }

    protected override async Task<bool> TryRemark(string study, string text, bool isChoice) => await Site.Try<object>(async () => isChoice
        ? await Site.Witness.Send(new ChooseVariant(study, 1, text, App.Author))
        : await Site.Witness.Send(new AddNote(study, null, text, App.Author))) is not null;

    protected override async Task Kill(Victim victim)
    {
        await base.Kill(victim);
        if (Processes.TryGetValue(Victim.Runner, out var runner))
            Tally.Told(await runner.Printed("Trying again"), Outage);
    }

    protected override async Task Finish()
    {
        await AwaitUsers();
        if (Processes.ContainsKey(Victim.Runner))
        {
            await AwaitProgress();
            await Kill(Victim.Runner);
        }
        await Site.KeepRunning();
        await Site.Witness.WaitFor(Endless[0].Study, summary => summary.Status != StudyStatus.Running);
        var (study, shown) = (Endless[0].Study, (await Site.Run("show", Endless[0].Study, "--json")).Succeeded().Json);
        Assert.Equal("interrupted", (string?)shown["status"]);

        var total = (int)shown["evaluations"]! + 10;
        (await Site.Run("resume", study, "--evaluations", $"{total}")).Succeeded();
        await Endless[0].Audit(Site.Witness, hasSimulator ? await Rig.Fingerprint(Site.Witness, total) : App.UnbrokenFingerprint(Mix.Study(Pick), total));
    }
}
