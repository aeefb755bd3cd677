using Provenance.Marine.Panels;
using Provenance.Numerics;

namespace Provenance.Marine.Cavitation.Pulses;

/// <summary>The pulses on a flat hull above a propeller: amplitudes of the first three blade harmonics, over ρn²D².</summary>
/// <param name="Total">From the blades' loading and thickness and the cavities together.</param>
/// <param name="Wetted">From loading and thickness alone, at the same point.</param>
public sealed record PressurePulses(IReadOnlyList<double> Total, IReadOnlyList<double> Wetted)
{
    private const int Orders = 3;

    /// <summary>In tip radii: over the propeller's centre, and 0.15 D ahead, astern and to either side.</summary>
    private static readonly (double X, double Y)[] Points = [(0, 0), (-0.3, 0), (0.3, 0), (0, -0.3), (0, 0.3)];

    /// <summary>Vesting's (2015) objective.</summary>
    public double Rms => RmsOf(Total);

    public double WettedRms => RmsOf(Wetted);

    /// <summary>At the point of the hull where the rms is greatest.</summary>
    /// <param name="clearance">From the tips to the hull, over the diameter.</param>
    public static PressurePulses Of(SheetCavitation cavitation, double clearance)
    {
        var blades = cavitation.Flow.Propeller.Blades;
        var stream = cavitation.Flow.MeanAdvanceRatio / Math.PI;
        var hull = Array.ConvertAll(Points, point => new HullPoint(new Vec3(point.X, point.Y, 1 + 2 * clearance), stream, cavitation.Angles.Count));

        PulseSources.AddBlade(hull, cavitation);
        var wetted = Array.ConvertAll(hull, point => Amplitudes(point, blades));
        PulseSources.AddCavities(hull, cavitation);
        return hull.Select((point, i) => new PressurePulses(Amplitudes(point, blades), wetted[i])).MaxBy(pulses => pulses.Rms)!;
    }

    // At multiples of blade rate all blades are in phase. The panel method's unit of pressure is π²ρn²D².
    private static double[] Amplitudes(HullPoint point, int blades) =>
    [
        .. Enumerable.Range(1, Orders)
            .Select(order => point.Harmonic(order * blades))
            .Select(wave => blades * Math.PI * Math.PI * Portable.Hypot(wave.Real, wave.Imaginary)),
    ];

    private static double RmsOf(IReadOnlyList<double> amplitudes) => Math.Sqrt(amplitudes.Sum(amplitude => amplitude * amplitude) / amplitudes.Count);
}
