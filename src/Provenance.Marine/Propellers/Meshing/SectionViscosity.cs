using Provenance.Marine.Drag;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Numerics;

namespace Provenance.Marine.Propellers.Meshing;

/// <summary>What a turbulent boundary layer does to each section of a smooth blade: it adds drag and takes lift away.</summary>
/// <param name="reynolds">Of the chord and the inflow at 0.7 R.</param>
internal sealed class SectionViscosity(Propeller propeller, double reynolds)
{
    // Below this a section's flow separates, and the formulas mean nothing; small tip sections are held here.
    private const double LeastReynolds = 5e4;

    // Of the a = 0.8 mean line, in radians.
    private const double ZeroLiftAnglePerCamber = 1.9454;

    // The largest share that the fit covers.
    private const double GreatestShare = 0.8;

    private readonly double reynoldsPerSweep = reynolds / Sweep(propeller.At(0.7));

    /// <summary>The skin friction on each side: a flat plate's, times Hoerner's form factor.</summary>
    public double Friction(BladeSection section)
    {
        var thickness = section.Thickness;
        return FrictionLine.PrandtlSchlichting(Reynolds(section)) * (1 + 2 * thickness + 60 * Portable.PowInt(thickness, 4));
    }

    /// <summary>
    /// The section turned to the lower pitch at which it has its viscous lift; mid-chord stays where it is. Kerwin and
    /// Lee (1978) take the share t/c off the zero-lift angle. The share here is fitted to XFOIL's results for these
    /// sections, to cover thick roots and full scale too: see docs/marine/propeller-panel-method.md.
    /// </summary>
    public BladeSection WithLiftLoss(BladeSection section)
    {
        var thickness = section.Thickness;
        var share = 1.35 * thickness * (1 + Portable.PowInt(thickness / 0.17, 3)) * Math.Sqrt(Math.Sqrt(1e6 / Reynolds(section)));
        var loss = Math.Min(share, GreatestShare) * ZeroLiftAnglePerCamber * section.Camber;
        var angle = Portable.Atan(section.Pitch / (Math.PI * section.Radius));
        var turned = section with { Pitch = Math.PI * section.Radius * Portable.Tan(Math.Clamp(angle - loss, angle / 2, (angle + Math.PI / 2) / 2)) };
        return turned with { Rake = section.Rake + section.SkewInducedRake - turned.SkewInducedRake };
    }

    private double Reynolds(BladeSection section) => Math.Max(LeastReynolds, reynoldsPerSweep * Sweep(section));

    // Chord times speed. The flow meets a section at nearly its own pitch, whatever the advance ratio.
    private static double Sweep(BladeSection section) => section.Chord * Portable.Hypot(section.Radius, section.Pitch / Math.PI);
}
