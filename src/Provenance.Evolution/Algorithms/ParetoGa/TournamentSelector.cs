using Provenance.Evolution.Decisions;
using Provenance.Evolution.Searching;
using Provenance.Numerics;

namespace Provenance.Evolution.Algorithms.ParetoGa;

/// <summary>
/// Contestants are drawn at random. A contestant's score is its rank among them, one more than the number that dominate
/// it, plus its phantoms. Ties go by the niche count in the whole population, and then to whoever was drawn first.
/// </summary>
internal sealed class TournamentSelector(IReadOnlyList<Candidate> members, int objectives, ParetoGaSettings settings)
    : Selector(members, objectives, settings)
{
    public override Contest PickParent(List<int> eligible, Draws draws)
    {
        var contestants = Enter(eligible, draws);
        var (winner, rule) = Settle([.. contestants.OrderBy(Merit)]);
        return new Contest(winner.Variant, contestants, rule);
    }

    public override Standing PickVictim(List<int> eligible, Draws draws)
    {
        var contestants = Enter(eligible, draws);
        var (loser, rule) = Settle([.. contestants.OrderByDescending(Merit)]);
        return loser with { Rule = rule, Rivals = contestants.FindAll(contestant => contestant.Variant != loser.Variant) };
    }

    private static (long Score, int NicheCount) Merit(Standing standing) => (Order(standing), standing.NicheCount ?? 0);

    /// <summary>The first, and what set it apart from the second.</summary>
    private static (Standing Picked, string Rule) Settle(Standing[] sorted) => (sorted[0], sorted switch
    {
        [var first, var second, ..] when first.Failed != second.Failed => Rules.Feasibility,
        [var first, var second, ..] when first.Score != second.Score => ParetoGaRules.Score,
        [var first, var second, ..] when first.NicheCount != second.NicheCount => ParetoGaRules.Niche,
        _ => Rules.Draw,
    });

    /// <returns>In the order in which they were drawn.</returns>
    private List<Standing> Enter(List<int> eligible, Draws draws)
    {
        var size = Math.Min(eligible.Count, Math.Max(2, (int)Math.Round(Settings.TournamentShare * Members.Count, MidpointRounding.AwayFromZero)));
        var drawn = eligible.ToList();
        for (var i = 0; i < size; i++)
        {
            var pick = i + draws.Below(drawn.Count - i);
            (drawn[i], drawn[pick]) = (drawn[pick], drawn[i]);
        }
        drawn = drawn[..size];
        var infeasible = drawn.Count(i => !Members[i].Feasible);
        return drawn.ConvertAll(i => Judge(i, 1 + drawn.Count(rival => Comparisons.Dominates(rival, i)), nichePenalty: 0, infeasible));
    }
}
