namespace Provenance.Marine.Panels;

internal static class Bernoulli
{
    /// <summary>(p − p∞) / ρ in the frame of the body, without the hydrostatic head (Kerwin et al. 1987).</summary>
    public static double Pressure(Vec3 onset, Vec3 velocity, double potentialRate) =>
        (onset.Dot(onset) - velocity.Dot(velocity)) / 2 - potentialRate;
}
