using System.Runtime.InteropServices;

namespace Provenance.Evolution.Indicators;

/// <summary>The points that no other point offered so far dominates, in dictionary order of their costs.</summary>
public sealed class ParetoArchive
{
    private readonly List<(int Variant, double[] Costs)> members = [];

    public IReadOnlyList<(int Variant, double[] Costs)> Members => members;

    internal ReadOnlySpan<(int Variant, double[] Costs)> Span => CollectionsMarshal.AsSpan(members);

    /// <summary>Whether a member dominates the point.</summary>
    public bool Dominates(double[] costs) => DominatesBefore(PlaceOf(costs), costs);

    /// <param name="displaced">Told of each member that the point dominates, and that therefore leaves.</param>
    /// <returns>Whether the point joined.</returns>
    public bool Offer(int variant, double[] costs, Action<int>? displaced = null)
    {
        // Only members before its place can dominate it, and it can dominate only those after.
        var place = PlaceOf(costs);
        if (DominatesBefore(place, costs))
            return false;

        var isStaircase = costs.Length <= 2;
        var span = CollectionsMarshal.AsSpan(members);
        var kept = place;
        var next = place;
        for (; next < span.Length; next++)
        {
            if (Dominance.Dominates(costs, span[next].Costs))
                displaced?.Invoke(span[next].Variant);
            else if (isStaircase)
                break;
            else
                span[kept++] = span[next];
        }

        // Taking the place of a displaced member saves shifting a long list twice.
        if (kept == place && next > place)
        {
            span[place] = (variant, costs);
            members.RemoveRange(place + 1, next - place - 1);
            return true;
        }
        members.RemoveRange(kept, next - kept);
        members.Insert(place, (variant, costs));
        return true;
    }

    private bool DominatesBefore(int place, double[] costs)
    {
        // With two costs the members are a staircase, and the last of them is the best in the second.
        var first = costs.Length <= 2 ? Math.Max(0, place - 1) : 0;
        var span = CollectionsMarshal.AsSpan(members);
        for (var i = place - 1; i >= first; i--)
        {
            if (Dominance.Dominates(span[i].Costs, costs))
                return true;
        }
        return false;
    }

    /// <summary>How many members come before the point, or equal it.</summary>
    internal int PlaceOf(double[] costs)
    {
        var low = 0;
        var high = members.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (Dominance.Compare(members[middle].Costs, costs) <= 0)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }
}
