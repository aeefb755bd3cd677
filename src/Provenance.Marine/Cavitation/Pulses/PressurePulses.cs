using System.Numerics;
using Provenance.Marine.Panels;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Marine.Propellers.Meshing;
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
        var (blade, steps) = (cavitation.Flow.Solver.Blade, cavitation.Angles.Count);
        var (blades, stream) = (blade.Propeller.Blades, cavitation.Flow.MeanAdvanceRatio / Math.PI);
        var hull = Array.ConvertAll(Points, point => new HullPoint(new Vec3(point.X, point.Y, 1 + 2 * clearance), stream, steps));
        var frames = Array.ConvertAll(blade.Strips, section => new SectionFrame(section));
        Vec3[][] Places(double[] fractions) => Array.ConvertAll(frames, frame => Array.ConvertAll(fractions, fraction => frame.Point(frame.Along(fraction), 0)));
        var (panels, stations) = (Places([.. blade.Fractions.Zip(blade.Fractions.Skip(1), (from, to) => (from + to) / 2)]), Places(cavitation.Lattice.Centres));

        // At multiples of blade rate all blades are in phase. The panel method's unit of pressure is π²ρn²D².
        double[] Amplitudes(HullPoint point) => [.. Enumerable.Range(1, Orders).Select(order => point.Harmonic(order * blades))
            .Select(wave => blades * Math.PI * Math.PI * Portable.Hypot(wave.Real, wave.Imaginary))];

        var solid = frames.Select((frame, strip) => SolidVolumes(blade, frame, strip)).ToArray();
        for (var step = 0; step < steps; step++)
            AddBlade(hull, step, Phase.OfSector(step, steps, 1), blade, cavitation.Wetted[step], panels, solid);
        var wetted = Array.ConvertAll(hull, Amplitudes);
        for (var step = 0; step < steps; step++)
            AddCavity(hull, step, Phase.OfSector(step, steps, 1), cavitation.Angles[step], stations);
        return hull.Select((point, i) => new PressurePulses(Amplitudes(point), wetted[i])).MaxBy(pulses => pulses.Rms)!;
    }

    private static double RmsOf(IReadOnlyList<double> amplitudes) => Math.Sqrt(amplitudes.Sum(amplitude => amplitude * amplitude) / amplitudes.Count);

    private static double[] SolidVolumes(BladeMesh blade, SectionFrame frame, int strip) => [.. blade.Fractions.Zip(blade.Fractions.Skip(1), (from, to) =>
        2 * frame.Across(0, SectionShape.HalfThickness((from + to) / 2)) * frame.Chord * (to - from) * blade.Width(strip))];

    private static void AddBlade(HullPoint[] hull, int step, Complex turn, BladeMesh blade, SurfaceFlow flow, Vec3[][] places, double[][] solid)
    {
        Vec3 Push(int panel) => flow.Pressure[panel] * blade.Surface.Panels[panel].Area * blade.Surface.Panels[panel].Normal;
        for (var strip = 0; strip < solid.Length; strip++)
        {
            var nose = blade.Surface.FaceEdge(strip) + solid[strip].Length;
            for (var station = 0; station < solid[strip].Length; station++)
            {
                var at = places[strip][station].Turned(turn.Imaginary, turn.Real);
                var force = (Push(nose + station) + Push(nose - 1 - station)).Turned(turn.Imaginary, turn.Real);
                foreach (var point in hull)
                {
                    point.AddVolume(step, at, solid[strip][station]);
                    point.AddForce(step, at, force);
                }
            }
        }
    }

    private static void AddCavity(HullPoint[] hull, int step, Complex turn, BladeCavity cavity, Vec3[][] places)
    {
        for (var strip = 0; strip < places.Length; strip++)
        {
            var (back, face) = (cavity.Back[strip].Volumes, cavity.Face[strip].Volumes);
            for (var station = 0; station < back.Length; station++)
            {
                if (back[station] + face[station] == 0)
                    continue;
                foreach (var point in hull)
                    point.AddVolume(step, places[strip][station].Turned(turn.Imaginary, turn.Real), back[station] + face[station]);
            }
        }
    }
}
