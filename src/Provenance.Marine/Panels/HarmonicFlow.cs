using System.Numerics;
using Provenance.Numerics.Dense;

namespace Provenance.Marine.Panels;

/// <summary>The complex amplitude of a vector that varies as the real part of amplitude × e^(iωt).</summary>
internal readonly record struct Vec3Amplitude(Vec3 Real, Vec3 Imaginary)
{
    public Complex Dot(Vec3 other) => new(Real.Dot(other), Imaginary.Dot(other));

    public Vec3 At(Complex phase) => phase.Real * Real - phase.Imaginary * Imaginary;
}

/// <summary>
/// What one harmonic of the onset flow adds to a steady flow. Green's identity is linear, so the harmonics are
/// independent once the pressure Kutta condition is linearised about the steady flow.
/// </summary>
/// <param name="Onset">On each panel of the body.</param>
/// <param name="Potential">On each panel of the body.</param>
/// <param name="Velocity">On each panel of the lifting surface.</param>
/// <param name="Circulation">Of each strip, at the trailing edge.</param>
internal sealed record HarmonicFlow(double Frequency, Vec3Amplitude[] Onset, Complex[] Potential, Vec3Amplitude[] Velocity, Complex[] Circulation)
{
    /// <param name="onsets">For the harmonics 1, 2, … of <paramref name="frequency"/>, the onset flow at each panel.</param>
    public static HarmonicFlow[] Solve(SteadyFlow steady, IReadOnlyList<Vec3Amplitude[]> onsets, double frequency)
    {
        if (onsets.Count == 0)
            return [];
        var wakes = steady.Wake.HarmonicInfluence(steady.Body, onsets.Count, frequency);
        return [.. onsets.Select((onset, index) => Solve(steady, onset, wakes[index], index + 1, (index + 1) * frequency))];
    }

    // The amplitude of (p − p∞) / ρ, to first order.
    private static Complex LinearPressure(SteadyFlow steady, int panel, double frequency, Vec3Amplitude onset, Vec3Amplitude velocity, Complex potential) =>
        onset.Dot(steady.Onset[panel]) - velocity.Dot(steady.Velocity(panel)) - new Complex(0, frequency) * potential;

    private static HarmonicFlow Solve(SteadyFlow steady, Vec3Amplitude[] onset, Complex[][] wake, int harmonic, double frequency)
    {
        var body = steady.Body;
        var surface = steady.Surface;
        var sources = body.SourcePotential([.. body.Panels.Select((panel, i) => onset[i].Dot(panel.Normal))], harmonic);
        var solved = body.Solve([sources, .. wake], harmonic);
        var potential = solved[0];
        var responses = solved[1..];
        var still = new Vec3Amplitude[surface.Panels.Length];
        var circulation = SolveComplex(
            [.. responses.Select((response, strip) => KuttaMisses(steady, frequency, still, response, strip))],
            KuttaMisses(steady, frequency, onset, potential, null));
        for (var strip = 0; strip < surface.Strips; strip++)
        {
            for (var i = 0; i < potential.Length; i++)
                potential[i] -= circulation[strip] * responses[strip][i];
        }
        var velocity = VelocityOf(surface, onset, potential);
        return new HarmonicFlow(frequency, onset, potential, [.. Enumerable.Range(0, surface.Panels.Length).Select(velocity)], circulation);
    }

    // A response is what a unit circulation takes away, so it comes with a circulation of −1 on its own strip.
    private static Complex[] KuttaMisses(SteadyFlow steady, double frequency, Vec3Amplitude[] onset, Complex[] potential, int? ownStrip)
    {
        var surface = steady.Surface;
        var velocity = VelocityOf(surface, onset, potential);
        Complex Pressure(int panel) => LinearPressure(steady, panel, frequency, onset[panel], velocity(panel), potential[panel]);
        return [.. Enumerable.Range(0, surface.Strips).Select(strip => steady.PressureStrips.Contains(strip)
            ? Pressure(surface.BackEdge(strip)) - Pressure(surface.FaceEdge(strip))
            : potential[surface.BackEdge(strip)] - potential[surface.FaceEdge(strip)] + (strip == ownStrip ? 1 : 0))];
    }

    private static Func<int, Vec3Amplitude> VelocityOf(LiftingSurface surface, Vec3Amplitude[] onset, Complex[] potential)
    {
        var real = Array.ConvertAll(potential, value => value.Real);
        var imaginary = Array.ConvertAll(potential, value => value.Imaginary);
        return panel => new(surface.Velocity(panel, onset[panel].Real, real), surface.Velocity(panel, onset[panel].Imaginary, imaginary));
    }

    // A + iB is solved as the real matrix [A −B; B A].
    private static Complex[] SolveComplex(Complex[][] columns, Complex[] side)
    {
        var size = side.Length;
        var matrix = Matrix.From(2 * size, 2 * size, (row, column) =>
        {
            var entry = columns[column % size][row % size];
            return (row < size, column < size) switch
            {
                (true, false) => -entry.Imaginary,
                (false, true) => entry.Imaginary,
                _ => entry.Real,
            };
        });
        if (!Lu.TryFactor(matrix, out var lu))
            throw new PanelMethodException(PanelFailure.NoConvergence, "the unsteady Kutta condition has no solution");
        var x = lu.Solve([.. side.Select(value => value.Real), .. side.Select(value => value.Imaginary)]);
        return [.. Enumerable.Range(0, size).Select(k => new Complex(x[k], x[size + k]))];
    }
}
