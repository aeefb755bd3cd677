using System.Text.Json;
using Provenance.Numerics;
using Provenance.Studies.Model;
using Provenance.Studies.Tests.Simulating;

namespace Provenance.Studies.Tests.Faults.Harness;

/// <summary><c>provenance serve</c> with a simulator's study, one of ask and tell, and one brief study after another that a reader follows.</summary>
/// <param name="hasWorker">The server leaves its evaluations to <c>provenance worker</c>.</param>
internal sealed class ServerScene(Site site, Draws draws, Tally tally, bool hasWorker) : Scene(site, draws, tally)
{
    private readonly Client client = new(tally, Outage);
    private readonly List<(Ledger Ledger, string Fingerprint)> brief = [];

    private Ledger Remote => Endless[1];

    public override void Dispose()
    {
        client.Server?.Http.Dispose();
        base.Dispose();
    }

    protected override async Task StartWhatIsMissing()
    {
        var simulator = Rig.Study("artifacts: [field.bin]");
        if (hasWorker && !Processes.ContainsKey(Victim.Worker))
            Processes[Victim.Worker] = Site.Start("worker", "--simulator", simulator, "--workers", "3");
        if (!Processes.ContainsKey(Victim.Server))
        {
            string[] evaluation = hasWorker ? ["--distributed"] : ["--simulator", simulator, "--workers", "2"];
            client.Server = await Server.Of(Processes[Victim.Server] = Site.Start(["serve", "--port", "0", "--json", .. evaluation]));
        }
        if (Endless is [])
        {
            Endless.Add(new Ledger(await client.Submit(Rig.Yaml("type: command, simulator: wing", Mix.Endless)), Tally, Rig));
            Endless.Add(new Ledger(await client.Submit(Rig.Yaml("type: remote", Mix.Endless)), Tally));
            Employ(AskAndTell());
        }
    }

    protected override async Task<bool> TryRemark(string study, string text, bool isChoice) => await (isChoice
        ? client.TryPost($"studies/{study}/choices", $"{{variant: 1, reason: {text}}}")
        : client.TryPost($"studies/{study}/notes", $"{{text: {text}}}")) is not null;

    protected override IEnumerable<Task> OtherUsers(CancellationToken enough) => [SubmitAndFollow(enough)];

    protected override async Task Kill(Victim victim)
    {
        if (victim == Victim.Server)
            client.Server = null;
        if (victim == Victim.Worker)
        {
            var holder = $"{Environment.MachineName}:{Processes[victim].Id}";
            await Until(
                () => Site.Try(() => Site.Witness.Sql($"select variant from provenance.assignments where holder = {holder} and delivery is null")),
                held => held is [_, ..]);
        }
        await base.Kill(victim);
    }

    protected override async Task Finish()
    {
        await StartWhatIsMissing();
        var totals = new List<int>();
        foreach (var ledger in Endless)
        {
            var paused = await Until(() => client.Post($"studies/{ledger.Study}/pause"), summary => (string?)summary["status"] == "paused");
            totals.Add((int)paused["evaluations"]! + 3);
            await client.Post($"studies/{ledger.Study}/resume", $"evaluations: {totals[^1]}");
        }
        await AwaitUsers();
        await Until(() => Endless[0].Look(Site), row => row?.Summary.Status is StudyStatus.Completed or StudyStatus.Failed);

        await Site.KeepRunning();
        foreach (var process in Processes.Values)
            Tally.NoStackIn((await process.Terminate()).Succeeded().Errors);
        foreach (var (ledger, total) in Endless.Zip(totals))
            await ledger.Audit(Site.Witness, await Rig.Fingerprint(Site.Witness, total));
        foreach (var (ledger, fingerprint) in brief)
            await ledger.Audit(Site.Witness, fingerprint);
    }

    private async Task SubmitAndFollow(CancellationToken enough)
    {
        var yaml = hasWorker ? Mix.Study(Pick, evaluations: 40) : Mix.Brief(Pick);
        for (var expected = App.UnbrokenFingerprint(yaml); !enough.IsCancellationRequested; await Task.Delay(300, CancellationToken.None))
        {
            var study = await client.Submit(yaml);
            var ledger = new Ledger(study, Tally);
            brief.Add((ledger, expected));
            var (fingerprint, summary) = await client.Follow(study, shown: number =>
            {
                if (number % 100 == 1)
                    ledger.Shown(StreamKind.Decisions, number);
            });
            Assert.True(fingerprint == expected, $"The live events differ from the unbroken study's: {summary}");
        }
    }

    private async Task AskAndTell()
    {
        var told = new HashSet<int>();
        for (; ; await Task.Delay(50))
        {
            // The lease is short, since a kill may take the answer that names the variant.
            var offer = await client.Post($"studies/{Remote.Study}/ask", "leaseSeconds: 1");
            if ((bool)offer["done"]!)
                return;
            if ((int?)offer["variant"] is not { } variant)
                continue;

            Assert.True(told.Add(variant), $"Variant {variant} was offered again after its result was acknowledged.");
            var design = offer["variables"]!;
            var results = Rig.Results((double)design["x"]!, (int)design["n"]!, (string)design["kind"]!);
            await client.Post($"studies/{Remote.Study}/tell", JsonSerializer.Serialize(new { variant, results }));
            Tally.Count("Results that were told, and never asked for again");
        }
    }
}
