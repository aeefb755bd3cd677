using Provenance.Marine.Cavitation;

namespace Provenance.Marine.Strength;

/// <summary>The greatest normal stress in the section at r / R over a revolution, over ρn²D².</summary>
public sealed record BladeStress(double Radius, double Stress)
{
    // Further out a blade is a plate, not a beam.
    private const double Outermost = 0.9;

    /// <summary>From the hub outwards, under the wetted flow's pressure and friction and the centrifugal force.</summary>
    /// <param name="relativeDensity">The blade's over the water's.</param>
    public static IReadOnlyList<BladeStress> Of(SheetCavitation revolution, double relativeDensity)
    {
        var blade = revolution.Flow.Blade;
        var forces = revolution.Flow.Forces;
        double[] radii = [.. blade.Frames.Select(frame => frame.Section.Radius)];
        var beam = new BladeBeam(blade.Propeller, radii, relativeDensity);
        var byAngle = Array.ConvertAll(revolution.Wetted, flow => beam.Stresses(strip => forces.OfStrip(flow, strip)));
        return [.. radii.SkipLast(1).TakeWhile(radius => radius <= Outermost)
            .Select((radius, strip) => new BladeStress(radius, Math.PI * Math.PI * byAngle.Max(stresses => stresses[strip])))];
    }
}
