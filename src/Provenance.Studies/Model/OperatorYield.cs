namespace Provenance.Studies.Model;

/// <param name="Survived">How many of its variants got a place in the population.</param>
/// <param name="ReachedFront">How many were on the front when they were evaluated.</param>
public sealed record OperatorYield(string Operator, int Variants, int Survived, int ReachedFront);
