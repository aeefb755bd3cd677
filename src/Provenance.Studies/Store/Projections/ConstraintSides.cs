using Provenance.Evolution.Problems;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Store.Projections;

/// <summary>For each constraint, how many designs break it, and those closest to it on either side. Of equals, the earliest counts.</summary>
internal sealed class ConstraintSides(IReadOnlyList<Constraint> constraints)
{
    private const int MostOnEachSide = 3;

    private readonly List<Near>[] inside = [.. constraints.Select(_ => new List<Near>())];
    private readonly List<Near>[] outside = [.. constraints.Select(_ => new List<Near>())];

    public int[] Violators { get; } = new int[constraints.Count];

    /// <param name="variant">They must come in the order of their evaluations.</param>
    public void Add(VariantRow variant)
    {
        if (!variant.Counts || variant.Evaluation.Constraints is not { } values)
            return;

        for (var i = 0; i < constraints.Count; i++)
        {
            var holds = constraints[i].Holds(values[i]);
            Violators[i] += holds ? 0 : 1;

            var side = holds ? inside[i] : outside[i];
            var distance = Math.Abs(constraints[i].Margin(values[i]));
            var place = side.Count;
            while (place > 0 && distance < side[place - 1].Distance)
                place--;
            side.Insert(place, new Near(variant, distance));
            if (side.Count > MostOnEachSide)
                side.RemoveAt(MostOnEachSide);
        }
    }

    /// <summary>The closest first.</summary>
    public List<VariantRow> Closest(int constraint, bool holds) => (holds ? inside : outside)[constraint].ConvertAll(near => near.Variant);

    /// <summary>The numbers of the variants that are close to any constraint, in the order of their evaluations.</summary>
    public int[] AllClosest() =>
        [.. inside.Concat(outside).SelectMany(side => side).OrderBy(near => near.Variant.Ordinal).Select(near => near.Variant.Variant).Distinct()];

    private readonly record struct Near(VariantRow Variant, double Distance);
}
