using Provenance.Evolution.Canonical;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;

namespace Provenance.Evolution.Decisions;

/// <summary>A variant's results, with objectives in their natural sign. A failed evaluation has none.</summary>
[StoredAs("variant_evaluated")]
public sealed record VariantEvaluated(int Variant, NamedValues Objectives, bool Feasible) : Decision
{
    public NamedValues? Constraints { get; init; }

    public NamedValues? Outputs { get; init; }

    /// <summary>The sum of the scaled excesses over the constraints; null if there is none.</summary>
    public double? Violation { get; init; }

    /// <summary>The kind of failure: one of <see cref="Failures"/> or of the problem's own.</summary>
    public string? Failure { get; init; }

    /// <summary>The earlier variant of the same design whose results these are.</summary>
    public int? ReusedFrom { get; init; }

    /// <summary>Of the rest of this event: see <see cref="Decisions.Checksum"/>.</summary>
    public string? Checksum { get; init; }

    public override Subject About() => Subject.Variant(Variant);

    /// <summary>The outcome that leads to this event.</summary>
    public Outcome ToOutcome() => Failure is not null
        ? Outcome.Failed(Failure)
        : new Outcome(Constraints is null && Outputs is null ? Objectives : NamedValues.Of(
            [.. Objectives.Pairs.Concat(Constraints?.Pairs ?? []).Concat(Outputs?.Pairs ?? []).DistinctBy(pair => pair.Name)]));

    internal VariantEvaluated WithChecksum() => this with { Checksum = Decisions.Checksum.Of(this with { Checksum = null }) };
}
