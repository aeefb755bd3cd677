using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Queries.Lineage;

/// <summary>The pairs of child and parent in some rows of the lineage, by child.</summary>
internal sealed class ParentIndex
{
    private readonly int firstChild;

    /// <summary>For each variant from the first child on.</summary>
    private readonly ArraySegment<int>[] parents;

    public ParentIndex(IReadOnlyList<LineageRow> rows)
    {
        var filled = rows.Where(row => row.Children.Length > 0).ToList();
        firstChild = filled.Select(row => row.Children.Min()).DefaultIfEmpty(1).Min();
        LastChild = filled.Select(row => row.Children.Max()).DefaultIfEmpty(0).Max();
        parents = new ArraySegment<int>[LastChild - firstChild + 1];

        // A child's pairs stand together.
        foreach (var (_, children, parentsOfRow) in filled)
        {
            var start = 0;
            for (var pair = 0; pair < children.Length; pair++)
            {
                if (children[pair] != children[start])
                    start = pair;
                parents[children[pair] - firstChild] = new ArraySegment<int>(parentsOfRow, start, pair - start + 1);
            }
        }
    }

    public int LastChild { get; }

    public ArraySegment<int> ParentsOf(int variant) =>
        variant >= firstChild && variant <= LastChild && parents[variant - firstChild] is { Count: > 0 } found ? found : ArraySegment<int>.Empty;
}
