using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Queries.Lineage;

/// <summary>The pairs of child and parent in some rows of the lineage, by child.</summary>
internal sealed class ParentIndex
{
    private readonly List<LineageRow> rows;
    private readonly int firstChild;

    /// <summary>For each variant from the first child on, where its pairs are. They stand together.</summary>
    private readonly (int Row, int Start, int Count)[] places;

    public ParentIndex(IEnumerable<LineageRow> lineage)
    {
        rows = [.. lineage.Where(row => row.Children.Length > 0)];
        firstChild = rows.Select(row => row.Children.Min()).DefaultIfEmpty(1).Min();
        LastChild = rows.Select(row => row.Children.Max()).DefaultIfEmpty(0).Max();
        places = new (int, int, int)[LastChild - firstChild + 1];
        for (var row = 0; row < rows.Count; row++)
        {
            var children = rows[row].Children;
            for (var pair = children.Length - 1; pair >= 0; pair--)
            {
                ref var place = ref places[children[pair] - firstChild];
                place = (row, pair, place.Row == row ? place.Count + 1 : 1);
            }
        }
    }

    public int LastChild { get; }

    public ArraySegment<int> ParentsOf(int variant)
    {
        if (variant < firstChild || variant > LastChild)
            return ArraySegment<int>.Empty;

        var (row, start, count) = places[variant - firstChild];
        return new ArraySegment<int>(rows[row].Parents, start, count);
    }
}
