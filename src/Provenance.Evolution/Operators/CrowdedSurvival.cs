using Provenance.Evolution.Decisions;

namespace Provenance.Evolution.Operators;

/// <summary>NSGA-II's replacement: whole ranks while they fit, and of the next rank the least crowded.</summary>
public static class CrowdedSurvival
{
    /// <param name="ranked">As <see cref="ParetoRanking.Rank"/> returns them.</param>
    public static PopulationReplaced Keep(int places, int generation, List<Standing> ranked)
    {
        if (ranked.Count <= places)
            return new PopulationReplaced(generation, ranked.ConvertAll(standing => standing with { Rule = Rules.Rank }), []);

        // Each fate is settled against the nearest candidate on the other side of the cut.
        var lastIn = ranked[places - 1];
        var firstOut = ranked[places];
        return new PopulationReplaced(
            generation,
            ranked[..places].ConvertAll(standing => standing with { Rule = RuleBetween(standing, firstOut) }),
            ranked[places..].ConvertAll(standing => standing with { Rule = RuleBetween(lastIn, standing) }),
            lastIn);
    }

    private static string RuleBetween(Standing kept, Standing removed) =>
        kept.Rank != removed.Rank ? Rules.Rank
        : kept.CrowdingDistance() != removed.CrowdingDistance() ? Rules.Crowding
        : Rules.Seniority;
}
