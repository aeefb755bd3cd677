using Provenance.Evolution.Canonical;
using Provenance.Evolution.Designs;

namespace Provenance.Evolution.Decisions;

/// <summary>How one parent was picked.</summary>
/// <param name="Contestants">Everyone who took part, the winner included; in a roulette, the winner alone.</param>
/// <param name="Rule">What settled it: one of <see cref="Rules"/> or of the algorithm's own.</param>
/// <param name="Draw">The random number from 0 to 1, where chance decided.</param>
public sealed record Contest(int Winner, IReadOnlyList<Standing> Contestants, string Rule, double? Draw = null);

/// <summary>The parents of a mating: the winner of each contest.</summary>
[StoredAs("parents_selected")]
public sealed record ParentsSelected(int Generation, int Mating, IReadOnlyList<Contest> Contests) : Decision
{
    public override Subject About() => Subject.Mating(Mating);
}

/// <summary>Two parents gave two children. Each child starts as a copy of one parent.</summary>
/// <param name="Draw">They were crossed if this was below <paramref name="Probability"/>, and otherwise copied.</param>
[StoredAs("parents_crossed")]
public sealed record ParentsCrossed(int Generation, int Mating, IReadOnlyList<int> Parents, string Operator, double Probability, double Draw) : Decision
{
    /// <summary>The variables in which the children got values that mix their parents'.</summary>
    public IReadOnlyList<string>? Blended { get; init; }

    /// <summary>The variables in which each child got the other parent's value.</summary>
    public IReadOnlyList<string>? Exchanged { get; init; }

    /// <summary>For a string of bits, how many of them come before the cut.</summary>
    public int? Cut { get; init; }

    public override Subject About() => Subject.Mating(Mating);

    public override string? ChangedGenesBy() => Blended is null && Exchanged is null ? null : Operator;
}

/// <summary>For a choice, the numbers are positions among its values.</summary>
/// <param name="Bits">The flipped bits of a coded variable, counted from 1 at the most significant.</param>
public sealed record GeneChange(string Variable, double From, double To, IReadOnlyList<int>? Bits = null);

/// <summary>A child went through mutation, which may have changed nothing, and became a variant.</summary>
[StoredAs("variant_mutated")]
public sealed record VariantMutated(
    int Variant, int Generation, IReadOnlyList<int> Parents, NamedValues Variables, string Operator, IReadOnlyList<GeneChange> Changes)
    : Birth(Variant, Generation, Parents, Variables)
{
    public override string? ChangedGenesBy() => Changes.Count == 0 ? null : Operator;
}

/// <summary>A child was the same design as a member of the population or an earlier child, and got no number.</summary>
[StoredAs("clone_rejected")]
public sealed record CloneRejected(int Generation, int Mating, int Twin) : Decision
{
    public override Subject About() => Subject.Mating(Mating);
}
