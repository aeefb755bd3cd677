using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Provenance.Evolution.Searching;

namespace Provenance.Evolution.Algorithms.ParetoGa;

/// <summary>
/// Who dominates whom, and who is near whom, among members known by their positions. Every step compares all pairs,
/// so sets of members are bits and four members are compared at once.
/// </summary>
internal sealed class Comparisons
{
    private const int Lanes = 4;

    private readonly int count;
    private readonly int words;
    private readonly ulong[] dominators;

    /// <summary>The costs by objective. Failed members and padding are NaN, which fails every comparison.</summary>
    private readonly double[][] columns;

    /// <param name="tolerances">One for each objective.</param>
    public Comparisons(IReadOnlyList<Candidate> members, double[] tolerances)
    {
        count = members.Count;
        words = (members.Count + 63) / 64;
        columns = [.. tolerances.Select((_, objective) => ColumnOf(members, objective))];
        var feasible = new ulong[words];
        for (var i = 0; i < count; i++)
            feasible[i / 64] |= members[i].Feasible ? 1UL << i : 0;

        dominators = new ulong[count * words];
        var exact = new double[tolerances.Length];
        var isTolerant = tolerances.Any(tolerance => tolerance > 0);
        for (var i = 0; i < count; i++)
        {
            AddDominators(i, exact);
            if (isTolerant)
                AddDominators(i, tolerances);

            // A violator never dominates a feasible member, whatever its objectives.
            for (var word = 0; word < words && members[i].Feasible; word++)
                dominators[i * words + word] &= feasible[word];
        }
    }

    public bool Dominates(int one, int other) => (dominators[other * words + one / 64] >> one & 1) != 0;

    /// <summary>One more than the number of members that dominate each (Fonseca and Fleming 1993).</summary>
    public int[] CountRanks()
    {
        var everyone = Everyone();
        var ranks = new int[count];
        for (var i = 0; i < count; i++)
            ranks[i] = 1 + DominatorsAmong(everyone, i);
        return ranks;
    }

    /// <summary>
    /// The non-dominated are layer 1, those that only they dominate layer 2, and so on (Goldberg 1989). With three
    /// objectives, tolerances can close a circle of dominance; a layer is therefore those with the fewest dominators left.
    /// </summary>
    public int[] LayerRanks()
    {
        var left = Everyone();
        var ranks = new int[count];
        var above = new int[count];
        var unranked = Enumerable.Range(0, count).ToList();
        for (var layer = 1; unranked.Count > 0; layer++)
        {
            var fewest = int.MaxValue;
            foreach (var i in unranked)
                fewest = Math.Min(fewest, above[i] = DominatorsAmong(left, i));
            foreach (var i in unranked)
            {
                if (above[i] == fewest)
                    (ranks[i], left[i / 64]) = (layer, left[i / 64] & ~(1UL << i));
            }
            unranked.RemoveAll(i => ranks[i] > 0);
        }
        return ranks;
    }

    /// <summary>How many others lie within the given distance of each member in every objective.</summary>
    public int[] NicheCounts(double[] sizes)
    {
        var counts = new int[count];
        for (var i = 0; i < count; i++)
        {
            var inside = 0;
            for (var j = 0; j < count; j += Lanes)
            {
                var near = Vector256<double>.AllBitsSet;
                for (var objective = 0; objective < columns.Length; objective++)
                    near &= Vector256.LessThanOrEqual(Vector256.Abs(Lead(objective, i, j)), Vector256.Create(sizes[objective]));
                inside += BitOperations.PopCount(near.ExtractMostSignificantBits());
            }
            counts[i] = Math.Max(0, inside - 1);
        }
        return counts;
    }

    private static double[] ColumnOf(IReadOnlyList<Candidate> members, int objective)
    {
        var column = new double[members.Count + Lanes];
        for (var i = 0; i < column.Length; i++)
            column[i] = i < members.Count && members[i].Costs is { Length: > 0 } costs ? costs[objective] : double.NaN;
        return column;
    }

    /// <summary>Adds those that are behind the member by no more than the tolerance anywhere, and ahead by more somewhere.</summary>
    private void AddDominators(int member, double[] tolerances)
    {
        for (var j = 0; j < count; j += Lanes)
        {
            var noWorse = Vector256<double>.AllBitsSet;
            var better = Vector256<double>.Zero;
            for (var objective = 0; objective < columns.Length; objective++)
            {
                var lead = Lead(objective, member, j);
                var tolerance = Vector256.Create(tolerances[objective]);
                noWorse &= Vector256.GreaterThanOrEqual(lead, -tolerance);
                better |= Vector256.GreaterThan(lead, tolerance);
            }
            dominators[member * words + j / 64] |= (ulong)(noWorse & better).ExtractMostSignificantBits() << j;
        }
    }

    /// <summary>By how much the four members from <paramref name="first"/> on are better than one member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Lead(int objective, int member, int first)
    {
        var column = columns[objective];
        return Vector256.Create(column[member]) - Vector256.Create(column, first);
    }

    private ulong[] Everyone() => [.. Enumerable.Repeat(ulong.MaxValue, words)];

    private int DominatorsAmong(ulong[] set, int member)
    {
        var found = 0;
        for (var word = 0; word < words; word++)
            found += BitOperations.PopCount(dominators[member * words + word] & set[word]);
        return found;
    }
}
