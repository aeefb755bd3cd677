using Provenance.Numerics.Dense;

namespace Provenance.Marine.Panels;

/// <summary>The strips from <paramref name="Start"/> up to, but without, <paramref name="End"/>.</summary>
internal readonly record struct StripRange(int Start, int End)
{
    public bool Contains(int strip) => strip >= Start && strip < End;
}

/// <summary>
/// Finds the circulations that make the pressures on face and back equal at the trailing edge (Kerwin et al. 1987):
/// Newton's method, started from Morino's linear condition.
/// </summary>
/// <param name="potential">The potential without circulation.</param>
/// <param name="responses">For each strip, what a unit circulation takes from the potential.</param>
internal sealed class PressureKutta(LiftingSurface surface, Vec3[] onset, double[] potential, double[][] responses)
{
    private const int MostSteps = 15;

    /// <summary>The pressure jump that may remain, over the dynamic pressure of the onset flow.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>A root that moves a circulation by more than this share of a typical one is another flow altogether.</summary>
    private const double GreatestCorrection = 0.2;

    private int Strips => surface.Strips;

    /// <summary>
    /// Where the edge lies almost along the flow, as at a skewed tip or in the corner with the hub, equal pressures
    /// no longer fix the circulation. As few strips as possible, at most half, then keep the linear condition.
    /// </summary>
    public (double[] Circulation, StripRange PressureStrips) Solve()
    {
        var linear = Newton(new double[Strips], default) ?? throw NotMet();

        // The floor is the circulation of a lift coefficient of 0.1, for blades that carry next to no load.
        var middle = surface.BackEdge(Strips / 2);
        var chord = (surface.Panels[middle].Centre - surface.Panels[surface.Face(Strips / 2, 0)].Centre).Length;
        var allowed = GreatestCorrection * Math.Max(linear.Max(Math.Abs), 0.05 * chord * onset[middle].Length);
        for (var spared = 0; spared <= Strips / 2; spared++)
        {
            for (var atRoot = 0; atRoot <= spared; atRoot++)
            {
                var strips = new StripRange(atRoot, Strips - (spared - atRoot));
                if (Newton([.. linear], strips) is { } found && found.Zip(linear, (a, b) => Math.Abs(a - b)).Max() < allowed)
                    return (found, strips);
            }
        }
        throw NotMet();
    }

    private double[]? Newton(double[] circulation, StripRange pressureStrips)
    {
        for (var step = 0; step < MostSteps; step++)
        {
            var current = (double[])potential.Clone();
            for (var strip = 0; strip < Strips; strip++)
                Kernels.AddScaled(current, -circulation[strip], responses[strip]);
            var misses = new double[Strips];
            var slopes = new Matrix(Strips, Strips);
            var settled = step > 0;
            for (var strip = pressureStrips.Start; strip < pressureStrips.End; strip++)
            {
                AddPressure(surface.BackEdge(strip), 1, current, ref misses[strip], slopes.Row(strip));
                AddPressure(surface.FaceEdge(strip), -1, current, ref misses[strip], slopes.Row(strip));
                var edgeOnset = onset[surface.BackEdge(strip)];
                settled &= Math.Abs(misses[strip]) < Tolerance * edgeOnset.Dot(edgeOnset) / 2;
            }
            if (settled)
                return circulation;
            foreach (var strip in Enumerable.Range(0, Strips).Where(strip => !pressureStrips.Contains(strip)))
            {
                misses[strip] = circulation[strip] - EdgeJump(current, strip);
                for (var other = 0; other < Strips; other++)
                    slopes[strip, other] = (strip == other ? 1 : 0) + EdgeJump(responses[other], strip);
            }
            if (!Lu.TryFactor(slopes, out var lu))
                return null;
            Kernels.AddScaled(circulation, -1, lu.Solve(misses));
        }
        return null;
    }

    private double EdgeJump(double[] values, int strip) => values[surface.BackEdge(strip)] - values[surface.FaceEdge(strip)];

    private void AddPressure(int panel, int sign, double[] current, ref double jump, Span<double> slopes)
    {
        var velocity = surface.Velocity(panel, onset[panel], current);
        jump += sign * Bernoulli.Pressure(onset[panel], velocity, 0);
        for (var other = 0; other < Strips; other++)
            slopes[other] += sign * velocity.Dot(surface.Velocity(panel, default, responses[other]));
    }

    private static PanelMethodException NotMet() =>
        new(PanelFailure.NoConvergence, "the pressures on face and back do not meet at the trailing edge (the Kutta condition)");
}
