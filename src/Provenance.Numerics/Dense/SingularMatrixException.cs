namespace Provenance.Numerics.Dense;

/// <summary>The matrix is singular to working precision, or holds an entry that is not a finite number.</summary>
public sealed class SingularMatrixException(string message) : ArithmeticException(message);
