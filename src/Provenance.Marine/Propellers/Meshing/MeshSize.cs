namespace Provenance.Marine.Propellers.Meshing;

/// <summary>How finely a propeller is resolved.</summary>
/// <param name="Chordwise">Panels on each side of a section.</param>
/// <param name="Spanwise">Strips from hub to tip.</param>
/// <param name="Harmonics">Harmonics of the inflow; at least one more than the blade number is always used.</param>
public sealed record MeshSize(int Chordwise, int Spanwise, int Harmonics)
{
    public const int FewestChordwise = 6;
    public const int FewestSpanwise = 4;

    // Beyond these the matrices take gigabytes.
    public const int MostChordwise = 48;
    public const int MostSpanwise = 36;

    public const int MostHarmonics = 36;

    /// <summary>Justified by the convergence table in docs/validation/propeller-loads.md.</summary>
    public static MeshSize Default { get; } = new(16, 12, 8);
}
