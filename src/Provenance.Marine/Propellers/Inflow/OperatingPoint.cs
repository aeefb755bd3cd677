namespace Provenance.Marine.Propellers.Inflow;

/// <param name="AdvanceRatio">V / nD, where V is the speed that the wake's velocities are fractions of: the ship's.</param>
/// <param name="Wake">The effective wake; <see cref="WakeField.Uniform"/> is open water.</param>
public sealed record OperatingPoint(double AdvanceRatio, WakeField Wake)
{
    public static OperatingPoint OpenWater(double advanceRatio) => new(advanceRatio, WakeField.Uniform);
}
