using Provenance.Numerics;

namespace Provenance.Marine.Propellers.Inflow;

/// <summary>
/// An idealised wake behind a single-screw hull: slow water round the shaft, a peak at the top, and an upward flow
/// along the buttocks. Velocities are fractions of the ship's speed.
/// </summary>
/// <param name="MeanWake">The wake fraction w: the mean deficit over the disc outside 0.2 R.</param>
/// <param name="PeakDepth">How much slower the water is at the top than at the bottom.</param>
/// <param name="PeakWidthDeg">The peak's width at half its depth.</param>
/// <param name="HubDeficit">How much slower the water is on the shaft's axis than at the tip.</param>
/// <param name="Upflow">The upward velocity, which is also the greatest tangential one.</param>
public sealed record SingleScrewWake(
    double MeanWake = 0.3, double PeakDepth = 0.35, double PeakWidthDeg = 60, double HubDeficit = 0.3, double Upflow = 0.2)
{
    private const double ReferenceHub = 0.2;

    public WakeField ToField()
    {
        var level = 1 - MeanWake - Field(0).MeanAxial(ReferenceHub);
        return Field(level);
    }

    private WakeField Field(double level)
    {
        double[] radii = [.. Enumerable.Range(0, 11).Select(ring => ring / 10.0)];
        return WakeField.Sample(radii, (ring, angleDeg) =>
        {
            var fromTop = 2 * Math.Min(angleDeg, 360 - angleDeg) / PeakWidthDeg;
            var inward = 1 - radii[ring];
            var (sin, cos) = Portable.SinCos(angleDeg * Math.PI / 180);
            return new(level - PeakDepth * Portable.Pow(0.5, fromTop * fromTop) - HubDeficit * inward * inward, -Upflow * sin, Upflow * cos);
        });
    }
}
