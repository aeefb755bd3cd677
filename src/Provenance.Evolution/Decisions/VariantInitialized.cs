using Provenance.Evolution.Canonical;
using Provenance.Evolution.Designs;

namespace Provenance.Evolution.Decisions;

/// <summary>A variant with no parents.</summary>
/// <param name="Method">"given", "random", "latin-hypercube" or "grid".</param>
[StoredAs("variant_initialized")]
public sealed record VariantInitialized(int Variant, int Generation, NamedValues Variables, string Method)
    : Birth(Variant, Generation, [], Variables)
{
    public const string Given = "given";
    public const string Random = "random";

    public override string ChangedGenesBy() => Method;
}
