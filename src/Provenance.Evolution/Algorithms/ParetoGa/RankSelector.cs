using Provenance.Evolution.Decisions;
using Provenance.Evolution.Operators;
using Provenance.Evolution.Searching;
using Provenance.Numerics;

namespace Provenance.Evolution.Algorithms.ParetoGa;

/// <summary>
/// Goldberg's and Fonseca and Fleming's methods. A member's score is its rank by dominance, plus its rank by niche
/// count, plus its phantoms. Its place by score gives its slot on the parents' wheel, and its place from the other
/// end its slot on the wheel of replacement.
/// </summary>
internal sealed class RankSelector : Selector
{
    private readonly Standing[] standings;
    private readonly double[] fitness;
    private readonly double[] unfitness;

    public RankSelector(IReadOnlyList<Candidate> members, int objectives, ParetoGaSettings settings) : base(members, objectives, settings)
    {
        var ranks = settings.Selection == ParetoSelection.Goldberg ? Comparisons.LayerRanks() : CountRanks;
        var nicheLevels = NicheCounts.Where((_, i) => !members[i].Failed).Distinct().Order().ToArray();
        var infeasible = members.Count(member => !member.Feasible);
        standings = [.. ranks.Select((rank, i) => Judge(i, rank, 1 + Array.BinarySearch(nicheLevels, NicheCounts[i]), infeasible))];
        (fitness, unfitness) = Scale(Array.ConvertAll(standings, Order), settings.ScaleBase ?? (members.Count - 1.0) / members.Count, settings.ScaleOffset);
    }

    public override Contest PickParent(List<int> eligible, Draws draws) => Spin(eligible, fitness, draws);

    public override Standing PickVictim(List<int> eligible, Draws draws)
    {
        var spin = Spin(eligible, unfitness, draws);
        return spin.Contestants[0] with { Rule = spin.Rule, Draw = spin.Draw };
    }

    /// <summary>1, s^j, s^(j+1), … from the lowest score up, and from the highest down. Equal scores share equally (equation 4.5).</summary>
    private static (double[] Fitness, double[] Unfitness) Scale(long[] scores, double s, int j)
    {
        var count = scores.Length;
        var scale = new double[count];
        var order = Enumerable.Range(0, count).ToArray();
        for (var place = 0; place < count; place++)
            scale[place] = place == 0 ? 1 : place == 1 ? Portable.PowInt(s, j) : scale[place - 1] * s;
        Array.Sort(scores, order);

        var fitness = new double[count];
        var unfitness = new double[count];
        for (int first = 0, end = 0; first < count; first = end)
        {
            double fit = 0, unfit = 0;
            for (; end < count && scores[end] == scores[first]; end++)
                (fit, unfit) = (fit + scale[end], unfit + scale[count - 1 - end]);
            foreach (var member in order.AsSpan(first..end))
                (fitness[member], unfitness[member]) = (fit / (end - first), unfit / (end - first));
        }
        return (fitness, unfitness);
    }

    private Contest Spin(List<int> eligible, double[] weights, Draws draws) =>
        new RouletteWheel(eligible.ConvertAll(i => standings[i]), eligible.ConvertAll(i => weights[i])).Spin(draws.Uniform());
}
