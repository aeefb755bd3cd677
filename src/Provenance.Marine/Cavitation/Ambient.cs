namespace Provenance.Marine.Cavitation;

/// <summary>How far the undisturbed water round a propeller is from boiling.</summary>
/// <param name="CavitationNumber">(p − p_v) / ½ρn²D², with p the static pressure at the shaft.</param>
/// <param name="Gravity">g / n²D, the inverse square of the Froude number.</param>
public sealed record Ambient(double CavitationNumber, double Gravity)
{
    /// <summary>(p − p_v) / ρ at a height above the shaft, in the panel method's units.</summary>
    internal double AboveVapour(double height) => (CavitationNumber - Gravity * height) / (2 * Math.PI * Math.PI);
}
