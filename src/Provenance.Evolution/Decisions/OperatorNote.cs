namespace Provenance.Evolution.Decisions;

/// <summary>An event of a user's crossover or mutation, with figures of its own. The engine says whose story it is.</summary>
public abstract record OperatorNote : Decision
{
    /// <summary>Set for a crossover's note.</summary>
    public int? Mating { get; init; }

    /// <summary>Set for a mutation's note.</summary>
    public int? Variant { get; init; }

    public sealed override Subject About() => Variant is { } variant ? Subject.Variant(variant) : Subject.Mating(Mating ?? 0);

    /// <summary>A sentence for <c>why</c>.</summary>
    public abstract string Tell();
}
