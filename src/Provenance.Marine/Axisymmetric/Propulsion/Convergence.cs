using Provenance.Marine.Axisymmetric.LiftingLines;

namespace Provenance.Marine.Axisymmetric.Propulsion;

/// <summary>When the main loop may stop: Thomas's (1998, §2.3.5) three criteria, and a stricter one of our own.</summary>
internal static class Convergence
{
    private const double GoldsteinFactorChange = 0.02;
    private const double HullSpeedChange = 0.01;
    private const double DuctLoadChange = 0.001;

    // His say nothing of the rotor's speed or the fluxes, to which the power is proportional.
    private const double SlipstreamChange = 1e-3;

    /// <summary>What has not yet settled from one pass to the next, or null.</summary>
    /// <param name="residual">The relative change that the later pass asks of each flux and area, and of the rotor speed.</param>
    public static string? Unsettled(CoupledFlow before, CoupledFlow after, double[] residual)
    {
        if (after.ReversedAt is { } x)
            return $"the flow through the propulsor turns back at x = {x:F3}";
        if (Math.Abs(residual[^1]) > SlipstreamChange)
            return "thrust and drag do not come into balance";
        if (StreamlinesMove(after.Grid.Blade, residual.AsSpan(..^1)))
            return "the wake's streamlines do not settle";
        if (before.Lines.Zip(after.Lines, GoldsteinFactorsMove).Contains(true))
            return "the Goldstein factors do not settle";
        if (before.HullSpeeds.Zip(after.HullSpeeds, (first, second) => Math.Abs(first - second)).Max() > HullSpeedChange)
            return "the propulsor's induction on the hull does not settle";
        return Math.Abs(before.DuctLoad - after.DuctLoad) > DuctLoadChange ? "the duct's load does not settle" : null;
    }

    // A thin tube's flux is a small difference of stream functions, so it is judged by how far its streamline moves.
    private static bool StreamlinesMove(BladeSpacing blade, ReadOnlySpan<double> residual)
    {
        for (var tube = 0; tube < blade.Segments; tube++)
        {
            var width = Math.Min(1, blade.Segments * (blade.Fraction(tube + 1) - blade.Fraction(tube)));
            for (var i = tube; i < residual.Length; i += blade.Segments)
            {
                if (Math.Abs(residual[i]) * width > SlipstreamChange)
                    return true;
            }
        }
        return false;
    }

    private static bool GoldsteinFactorsMove(LiftingLine before, LiftingLine after) =>
        after.Stage.Kind == CirculationKind.Local && Enumerable.Range(0, after.Swirl.Length)
            .Any(i => Math.Abs(after.GoldsteinFactor(i) / before.GoldsteinFactor(i) - 1) > GoldsteinFactorChange);
}
