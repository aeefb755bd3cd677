using System.Numerics;
using Provenance.Numerics.Dense;

namespace Provenance.Marine.Panels;

/// <summary>The steady flow round a body whose first panels are a lifting surface.</summary>
/// <param name="Onset">The undisturbed velocity relative to each panel of the body.</param>
/// <param name="Potential">The perturbation potential on each panel of the body.</param>
/// <param name="Circulation">The potential's jump from face to back across each strip's wake.</param>
/// <param name="PressureStrips">The strips that meet the pressure Kutta condition; the rest meet Morino's.</param>
internal sealed record SteadyFlow(
    Body Body, LiftingSurface Surface, TrailingWake Wake, Vec3[] Onset, double[] Potential, double[] Circulation, StripRange PressureStrips)
{
    /// <summary>The right-hand side of Green's identity, which does not depend on the wake.</summary>
    public static double[] SourcePotential(Body body, Vec3[] onset) =>
        [.. body.SourcePotential([.. body.Panels.Select((panel, i) => (Complex)onset[i].Dot(panel.Normal))], 0).Select(value => value.Real)];

    public static SteadyFlow Solve(Body body, LiftingSurface surface, TrailingWake wake, Vec3[] onset, double[] sourcePotential)
    {
        // The potential is that without circulation, less one response for each strip's circulation.
        var solved = body.Solve([sourcePotential, .. wake.SteadyInfluence(body)]);
        var potential = solved[0];
        var responses = solved[1..];
        var (circulation, pressureStrips) = new PressureKutta(surface, onset, potential, responses).Solve();
        for (var strip = 0; strip < surface.Strips; strip++)
            Kernels.AddScaled(potential, -circulation[strip], responses[strip]);
        return new SteadyFlow(body, surface, wake, onset, potential, circulation, pressureStrips);
    }

    public Vec3 Velocity(int panel) => Surface.Velocity(panel, Onset[panel], Potential);
}
