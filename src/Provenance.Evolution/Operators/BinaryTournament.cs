using Provenance.Evolution.Decisions;
using Provenance.Evolution.Searching;

namespace Provenance.Evolution.Operators;

/// <summary>
/// Contests of two. Contestants are dealt from shuffles of the population, so every member takes part
/// equally often. An instance serves one generation.
/// </summary>
/// <param name="criteria">The first one in which two contestants differ settles their contest.</param>
public sealed class BinaryTournament(SearchState state, IReadOnlyList<Criterion> criteria)
{
    private int[] deck = [];
    private int dealt;

    public Contest[] Select(int mating)
    {
        var draws = state.Draws("tie", mating);
        return [Hold(draws.Uniform()), Hold(draws.Uniform())];
    }

    private Contest Hold(double draw)
    {
        var a = Deal();
        var b = Deal();
        foreach (var (rule, merit) in criteria)
        {
            if (merit(a).CompareTo(merit(b)) is not 0 and var lead)
                return new Contest((lead > 0 ? a : b).Variant, [a, b], rule);
        }
        return new Contest((draw < 0.5 ? a : b).Variant, [a, b], Rules.Draw, draw);
    }

    private Standing Deal()
    {
        var size = state.Population.Count;
        if (dealt % size == 0)
            deck = state.Draws("contestants", dealt / size).Permutation(size);
        return state.Population[deck[dealt++ % size]].Standing;
    }
}

/// <param name="Merit">Larger is better.</param>
public sealed record Criterion(string Rule, Func<Standing, double> Merit)
{
    /// <summary>The crowded comparison under constrained domination (Deb et al. 2002, sections III-B and VI-A).</summary>
    public static IReadOnlyList<Criterion> Crowded { get; } =
    [
        new(Rules.Feasibility, standing => standing.Failed == true ? 0 : standing.Violation is not null ? 1 : 2),
        new(Rules.Violation, standing => -standing.Violation ?? 0),
        new(Rules.Rank, standing => -standing.Rank ?? 0),
        new(Rules.Crowding, standing => standing.CrowdingDistance()),
    ];

    /// <summary>For ranks that already hold all there is to say about the constraints.</summary>
    public static IReadOnlyList<Criterion> Ranked { get; } = [.. Crowded.Where(criterion => criterion.Rule is Rules.Rank or Rules.Crowding)];

    public static IReadOnlyList<Criterion> Fitter { get; } =
    [
        new(Rules.Feasibility, standing => standing.Failed == true ? 0 : 1),
        new(Rules.Fitness, standing => standing.Fitness ?? 0),
    ];
}
