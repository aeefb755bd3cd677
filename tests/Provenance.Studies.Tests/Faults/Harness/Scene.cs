using Provenance.Numerics;
using Provenance.Studies.Model;
using Provenance.Studies.Tests.Simulating;

namespace Provenance.Studies.Tests.Faults.Harness;

/// <summary>The product at work on studies without end, and people who use it, while its processes are killed and started again.</summary>
internal abstract class Scene(Site site, Draws draws, Tally tally) : IDisposable
{
    /// <summary>What a kill of PostgreSQL looks like to whoever was using it.</summary>
    protected const string Outage = "database .*(connection was lost|not running|starting up|not yet accepting|recover|crash|postmaster exit|shutting down)";

    private const int KilledStatus = 128 + 9, LongestDelayMilliseconds = 500;

    private readonly List<Task> users = [];

    protected Site Site => site;

    protected Tally Tally => tally;

    protected Rig Rig { get; } = Ledger.NewRig();

    /// <summary>Which of the <see cref="Mix"/> is used.</summary>
    protected int Pick { get; } = draws.Below(1000);

    /// <summary>The studies that must be moving on before each kill.</summary>
    protected List<Ledger> Endless { get; } = [];

    /// <summary>Those of the product's processes that should be alive.</summary>
    protected Dictionary<Victim, Executable> Processes { get; } = [];

    public async Task Play(IReadOnlyList<Victim> victims)
    {
        using var enough = new CancellationTokenSource();
        try
        {
            await site.RestartIfNamed();
            foreach (var (number, victim) in victims.Index())
            {
                await StartWhatIsMissing();
                await AwaitProgress();
                if (number == 0)
                    users.AddRange([Look(enough.Token), Remark(enough.Token), .. OtherUsers(enough.Token)]);
                await Task.Delay(draws.Below(LongestDelayMilliseconds));
                await Kill(victim);
                tally.Count($"Kills: {victim.ToString().ToLowerInvariant()}, {(site.Location.Url is null ? "private" : "named")} database");
                await site.RestartIfNamed();
            }
        }
        finally
        {
            await enough.CancelAsync();
        }
        await Finish();
    }

    public virtual void Dispose() => Rig.Dispose();

    protected abstract Task StartWhatIsMissing();

    /// <summary>Adds a note, or a choice of the first variant.</summary>
    /// <returns>Whether it was accepted.</returns>
    protected abstract Task<bool> TryRemark(string study, string text, bool isChoice);

    protected virtual IEnumerable<Task> OtherUsers(CancellationToken enough) => [];

    /// <summary>Brings every study to an end, and audits it.</summary>
    protected abstract Task Finish();

    protected virtual async Task Kill(Victim victim)
    {
        await RequireAllWell();
        if (!Processes.Remove(victim, out var process))
        {
            await (victim == Victim.Postmaster ? site.KillPostmaster() : site.KillBackend(draws));
            return;
        }
        var killed = await process.Kill();
        Assert.Equal(KilledStatus, killed.Status);
        Tally.NoStackIn(killed.Errors);
    }

    /// <summary>Waits, but no longer than the processes and the users are well.</summary>
    protected Task<T> Until<T>(Func<Task<T>> read, Func<T, bool> condition) => Eventually.Get(async () =>
    {
        await RequireAllWell();
        return await read();
    }, condition);

    protected void Employ(Task user) => users.Add(user);

    protected Task AwaitUsers() => Until(() => Task.FromResult(users.Count(user => !user.IsCompletedSuccessfully)), left => left == 0);

    private async Task RequireAllWell()
    {
        await Task.WhenAll(users.Where(user => user.IsCompleted));
        foreach (var (role, process) in Processes.Where(process => process.Value.HasEnded))
            Assert.Fail($"The {role} ended by itself: {await process.Finish()}");
    }

    protected async Task AwaitProgress()
    {
        foreach (var ledger in Endless)
        {
            var before = (await Until(() => ledger.Look(site), row => row?.Summary.Status is StudyStatus.Running or StudyStatus.Failed))!;
            var after = (await Until(() => ledger.Look(site), row => row?.Evaluations > before.Evaluations || row?.Summary.Status == StudyStatus.Failed))!;
            Assert.False(after.Summary.Status == StudyStatus.Failed, after.Summary.Reason);
        }
    }

    private async Task Look(CancellationToken enough)
    {
        for (var turn = 0; !enough.IsCancellationRequested; await Task.Delay(50, CancellationToken.None))
            await Endless[turn++ % Endless.Count].Look(site);
    }

    private async Task Remark(CancellationToken enough)
    {
        for (var turn = 0; !enough.IsCancellationRequested; await Task.Delay(100, CancellationToken.None))
        {
            var (ledger, text) = (Endless[turn++ % Endless.Count], $"Remark {turn}");
            if (await TryRemark(ledger.Study, text, isChoice: turn % 3 == 0))
                ledger.Accepted(text);
        }
    }
}
