namespace Provenance.Studies.Model;

/// <summary>The variant of another study that a starting design was taken from.</summary>
/// <param name="Study">Null if neither the journal nor any stored study's fingerprint says which that is.</param>
/// <param name="Fingerprint">That study's, when the design was taken.</param>
/// <param name="Moved">The variables that had to move to lie within this study's limits.</param>
public sealed record VariantOrigin(Guid? Study, string Fingerprint, int Variant, IReadOnlyList<string>? Moved);
