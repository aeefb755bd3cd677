namespace Provenance.Studies.Queries;

/// <summary>Picks as many items as a plot or a table can show.</summary>
public static class Thinning
{
    /// <summary>At even steps along the list, with its first and its last.</summary>
    public static List<T> Evenly<T>(IReadOnlyList<T> items, int most) => items.Count <= most ? [.. items]
        : [.. Enumerable.Range(0, most).Select(step => items[(int)((long)step * (items.Count - 1) / (most - 1))])];

    /// <summary>
    /// About so many variants, by Fibonacci hashing (Knuth 1998, section 6.4). Unlike every n-th, it cannot fall in step with
    /// the population's size, and a smaller sample is part of a larger one, so points keep still while a study is replayed.
    /// </summary>
    public static List<int> Sample(IReadOnlyList<int> variants, int most)
    {
        var bar = (double)most / variants.Count * uint.MaxValue;
        return [.. variants.Where(variant => unchecked((uint)variant * 2654435769u) <= bar)];
    }
}
