namespace Provenance.Marine.FullStern;

/// <summary>Thomas's configurations 1 to 4.</summary>
public enum Arrangement
{
    Rotor,
    StatorRotor,
    RotorStator,
    StatorRotorStator,
}

/// <summary>The size of H at a blade's ends. A stator's is made negative, to oppose the rotor's swirl.</summary>
public readonly record struct BladeLoad(double Hub, double Tip);

/// <summary>The variables of Thomas (1998, Table 4.4). Lengths are in hull lengths.</summary>
/// <param name="TipRadius">Of the foremost stage.</param>
/// <param name="Loads">One for each stage, from fore to aft; any further ones are ignored.</param>
/// <param name="RotorPosition">The fraction of the duct's chord that lies ahead of the rotor.</param>
/// <param name="DuctLoad">G; see <see cref="Axisymmetric.Ducts.DesignedDuct"/>.</param>
public sealed record FullSternDesign(
    Arrangement Arrangement, double Fullness, double TipRadius, IReadOnlyList<BladeLoad> Loads, double RotorPosition, double DuctChord, double DuctLoad)
{
    public bool HasForeStator => Arrangement is Arrangement.StatorRotor or Arrangement.StatorRotorStator;

    public bool HasAftStator => Arrangement is Arrangement.RotorStator or Arrangement.StatorRotorStator;
}
