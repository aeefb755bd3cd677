using Provenance.Studies.Model;
using Provenance.Studies.Tests.Simulating;

namespace Provenance.Studies.Tests.Faults.Harness;

/// <summary>Each case fills a disk under work that is going on, holds the product to a clear error, makes room, and audits the study.</summary>
internal sealed class FullDisks(Tally tally)
{
    private const string Full = "No space left on device|disk .*is full";
    private const int DatabaseMegabytes = 400;

    /// <summary>The whole data folder is on the disk, and a table is the first that cannot grow.</summary>
    /// <param name="hasArtifacts">That table is the one of artifacts.</param>
    public async Task UnderTables(bool isPrivate, bool hasArtifacts)
    {
        await using var disk = await SmallDisk.Mount(DatabaseMegabytes);
        await using var site = new Site(isPrivate, disk.Path);
        await site.RestartIfNamed();
        await RunInto(disk, site, hasArtifacts);
    }

    /// <summary>Only the write-ahead log is on the disk. PostgreSQL then ends in a panic, and does not always come back.</summary>
    public async Task UnderLog(bool isPrivate)
    {
        await using var disk = await SmallDisk.Mount(DatabaseMegabytes);
        using var data = new Scratch();
        await using (var first = new Site(isPrivate, data.Path))
            await first.KeepRunning();
        await using var site = new Site(isPrivate, data.Path);
        var move = new System.Diagnostics.ProcessStartInfo("sh", ["-c", "mv pg_wal \"$0\" && chmod 755 \"$0\" && ln -s \"$0/pg_wal\" .", disk.Path]);
        move.WorkingDirectory = site.Cluster;
        (await Executable.Run(move)).Succeeded();
        await site.RestartIfNamed();
        await RunInto(disk, site, hasArtifacts: false);
    }

    /// <summary>The server must refuse what it cannot keep, and go on by itself.</summary>
    public async Task UnderServer()
    {
        await using var disk = await SmallDisk.Mount(DatabaseMegabytes);
        await using var site = new Site(isPrivate: true, disk.Path);
        var serve = site.Start("serve", "--port", "0", "--json");
        await using var server = await Server.Of(serve);
        var client = new Client(tally, Full) { Server = server };
        var ledger = new Ledger(await client.Submit(Mix.Study(0)), tally);
        await Eventually.Get(() => ledger.Look(site), row => row?.Evaluations > 0);

        disk.Fill();
        tally.Told(await serve.Printed("stopped"), Full);
        string Remark() => System.Security.Cryptography.RandomNumberGenerator.GetHexString(4000);
        for (var text = Remark(); await client.TryPost($"studies/{ledger.Study}/notes", $"text: '{text}'") is not null; text = Remark())
            ledger.Accepted(text);
        var stuck = (await Eventually.Get(() => ledger.Look(site), row => row is not null))!;

        disk.MakeRoom();
        await Eventually.Get(() => ledger.Look(site), row => row?.Evaluations > stuck.Evaluations);
        var paused = await Eventually.Get(() => client.Post($"studies/{ledger.Study}/pause"), summary => (string?)summary["status"] == "paused");
        var total = (int)paused["evaluations"]! + 10;
        await client.Post($"studies/{ledger.Study}/resume", $"evaluations: {total}");
        await server.Completion(ledger.Study);
        await ledger.Audit(site.Witness, App.UnbrokenFingerprint(Mix.Study(0), total));
        Tally.NoStackIn((await serve.Terminate()).Succeeded().Errors);
        tally.Count("Full disks");
    }

    /// <summary>The simulator then fails, through no fault of the design.</summary>
    public async Task UnderWorkingFolders()
    {
        await using var disk = await SmallDisk.Mount(megabytes: 4);
        await using var site = new Site(isPrivate: false);
        await site.KeepRunning();
        await RunInto(disk, site, hasArtifacts: true, $", workFolder: {disk.Path}");
    }

    /// <summary>An earlier file of the same name must stay as it was.</summary>
    public async Task UnderExport(params string[] formats)
    {
        await using var disk = await SmallDisk.Mount(megabytes: 1);
        await using var site = new Site(isPrivate: false);
        await site.KeepRunning();
        var (study, output) = (await site.Witness.Run(App.Study(evaluations: 500)), Path.Combine(disk.Path, "study"));
        await File.WriteAllTextAsync(output, "earlier");
        disk.Fill(leaving: 8192);
        foreach (var format in formats)
        {
            var ended = await site.Run("export", study, "--format", format, "--output", output);
            tally.Told(ended.Errors, Full);
            Assert.Equal((1, "earlier"), (ended.Status, await File.ReadAllTextAsync(output)));
            Assert.Equal(["ballast", "study"], Directory.GetFiles(disk.Path).Select(Path.GetFileName).Order());
            tally.Count("Full disks");
        }
    }

    private async Task RunInto(SmallDisk disk, Site site, bool hasArtifacts, string settings = "")
    {
        using var rig = Ledger.NewRig();
        var file = hasArtifacts ? rig.Study($"artifacts: [field.bin]{settings}", Mix.Endless) : site.Files.Write("study.yaml", Mix.Study(0));
        var runner = site.Start("run", file);
        var ledger = new Ledger(Guid.Parse((await runner.Printed("Running study")).Split(' ')[2]), tally, hasArtifacts ? rig : null);
        await Eventually.Get(() => ledger.Look(site), row => row?.Evaluations > 0);

        disk.Fill();
        await Eventually.Get(() => ledger.Look(site), _ => runner.HasEnded);
        var ended = await runner.Finish();
        tally.Told(ended.Errors, Full);
        Assert.Contains("provenance resume", ended.Errors + ended.Output, StringComparison.Ordinal);
        Assert.Equal(1, ended.Status);
        // An impatient user, for whom a private database has to start on the full disk.
        if (site.Location.Url is null)
        {
            var again = await site.Run("resume", ledger.Study);
            tally.Told(again.Errors, Full);
            Assert.Equal(1, again.Status);
        }

        disk.MakeRoom();
        await site.KeepRunning();
        var stopped = await site.Witness.WaitFor(ledger.Study, summary => summary.Status != StudyStatus.Running);
        var total = stopped.Evaluations + 10;
        (await site.Run("resume", ledger.Study, "--evaluations", $"{total}")).Succeeded();
        await ledger.Audit(site.Witness, hasArtifacts ? await Rig.Fingerprint(site.Witness, total) : App.UnbrokenFingerprint(Mix.Study(0), total));
        tally.Count("Full disks");
    }
}
