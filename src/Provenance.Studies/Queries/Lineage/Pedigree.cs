namespace Provenance.Studies.Queries.Lineage;

/// <summary>Who descends from whom in one study. A parent's number is always below its child's.</summary>
/// <param name="blocks">Those of the whole blocks of evaluations.</param>
/// <param name="latest">Those of the evaluations since.</param>
internal sealed class Pedigree(ParentIndex blocks, ParentIndex latest)
{
    public ArraySegment<int> ParentsOf(int variant) => latest.ParentsOf(variant) is { Count: > 0 } parents ? parents : blocks.ParentsOf(variant);

    /// <summary>Parents, then grandparents and so on, each ancestor once; within one depth the youngest first. Lazy, so a page costs little.</summary>
    public IEnumerable<(int Variant, int Depth)> Ancestors(int variant)
    {
        var seen = new HashSet<int>();
        List<int> level = [variant];
        for (var depth = 1; level.Count > 0; depth++)
        {
            level = [.. level.SelectMany(child => ParentsOf(child)).Where(seen.Add).OrderDescending()];
            foreach (var ancestor in level)
                yield return (ancestor, depth);
        }
    }

    /// <summary>In order of birth.</summary>
    public IEnumerable<(int Variant, int Depth)> Descendants(int variant) => Descendants([(variant, 0)]);

    /// <summary>Of several variants, each at a depth of its own, in order of birth.</summary>
    public IEnumerable<(int Variant, int Depth)> Descendants(IReadOnlyList<(int Variant, int Depth)> founders)
    {
        var depths = founders.ToDictionary();
        var lastChild = Math.Max(blocks.LastChild, latest.LastChild);
        for (var child = founders.Min(founder => founder.Variant) + 1; child <= lastChild; child++)
        {
            var nearest = int.MaxValue;
            foreach (var parent in ParentsOf(child))
                nearest = Math.Min(nearest, depths.GetValueOrDefault(parent, int.MaxValue));
            if (nearest == int.MaxValue)
                continue;

            depths[child] = nearest + 1;
            yield return (child, nearest + 1);
        }
    }

    /// <summary>The youngest first, with the depth from the farther of the two. A variant that is an ancestor of the other is among them.</summary>
    public IEnumerable<(int Variant, int Depth)> CommonAncestors(int one, int other)
    {
        var fromOther = Ancestors(other).Append((Variant: other, Depth: 0)).ToDictionary();
        return Ancestors(one).Append((Variant: one, Depth: 0))
            .Where(ancestor => fromOther.ContainsKey(ancestor.Variant))
            .Select(ancestor => (ancestor.Variant, Math.Max(ancestor.Depth, fromOther[ancestor.Variant])))
            .OrderByDescending(ancestor => ancestor.Variant);
    }
}
