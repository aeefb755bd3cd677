using System.Globalization;
using Provenance.Studies.Tests.Faults.Harness;

namespace Provenance.Benchmarks.Faults;

internal sealed class CampaignBenchmark : IBenchmark
{
    public string Name => "campaigns";

    public string Description => "200 studies, or CAMPAIGN_SEEDS, that each meet outages, dropped connections, a kill and a pause.";

    public async Task Run(TextWriter report)
    {
        var seeds = int.Parse(Environment.GetEnvironmentVariable("CAMPAIGN_SEEDS") ?? "200", CultureInfo.InvariantCulture);
        await using var site = new Site(isPrivate: false);
        await site.KeepRunning();

        var tally = new Tally();
        var cases = Enumerable.Range(1, seeds).Select(seed => ($"seed {seed}", (Func<Task>)(() => Campaign.Play(site.Witness, seed, tally))));
        // A campaign spends most of its time waiting for polls, so several run side by side.
        await Cases.Play(cases, atOnce: 8, tally, report);
    }
}
