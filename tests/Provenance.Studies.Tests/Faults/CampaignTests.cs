using Provenance.Studies.Tests.Faults.Harness;

namespace Provenance.Studies.Tests.Faults;

/// <summary>The short form of the benchmark <c>campaigns</c>.</summary>
public class CampaignTests(Postgres postgres)
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public Task Outages_dropped_connections_a_kill_and_a_pause_change_no_bit_and_repeat_no_finished_evaluation(int seed) =>
        Campaign.Play(postgres.App, seed, new Tally());
}
