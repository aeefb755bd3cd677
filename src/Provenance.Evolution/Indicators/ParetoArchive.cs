using System.Runtime.InteropServices;

namespace Provenance.Evolution.Indicators;

/// <summary>The points that no other point offered so far dominates, in dictionary order of their costs.</summary>
public sealed class ParetoArchive
{
    private readonly List<(int Variant, double[] Costs)> members = [];

    public IReadOnlyList<(int Variant, double[] Costs)> Members => members;

    /// <param name="displaced">Told of each member that the point dominates, and that therefore leaves.</param>
    /// <returns>Whether the point joined.</returns>
    public bool Offer(int variant, double[] costs, Action<int>? displaced = null)
    {
        // Only members before its place can dominate it, and it can dominate only those after.
        var place = PlaceOf(costs);
        var isStaircase = costs.Length <= 2;
        var span = CollectionsMarshal.AsSpan(members);
        for (var i = place - 1; i >= (isStaircase ? Math.Max(0, place - 1) : 0); i--)
        {
            if (Dominance.Dominates(span[i].Costs, costs))
                return false;
        }

        var (kept, next) = (place, place);
        for (; next < span.Length; next++)
        {
            if (Dominance.Dominates(costs, span[next].Costs))
                displaced?.Invoke(span[next].Variant);
            else if (isStaircase)
                break;
            else
                span[kept++] = span[next];
        }
        members.RemoveRange(kept, next - kept);
        members.Insert(place, (variant, costs));
        return true;
    }

    private int PlaceOf(double[] costs)
    {
        var (low, high) = (0, members.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Dominance.Compare(members[middle].Costs, costs) <= 0 ? (middle + 1, high) : (low, middle);
        }
        return low;
    }
}
