using Provenance.Marine.Propellers.Geometry;
using Provenance.Numerics;

namespace Provenance.Marine.Propellers.Parametric;

/// <summary>A propeller in the few parameters of Foeth (2015).</summary>
/// <param name="AreaRatio">AE / A0.</param>
/// <param name="PeakPitch">The greatest P / D.</param>
/// <param name="RakeDeg">The straight generator line's angle, positive aft.</param>
/// <param name="HubCamber">f / c at the hub; it is linear in the radius.</param>
/// <param name="HubThickness">t / D at the hub; it is linear in the radius.</param>
public sealed record ParametricBlade(
    int Blades, double HubRadius, double AreaRatio, PeakedCurve Chord, double PeakPitch, PeakedCurve Pitch, SkewCurve Skew, double RakeDeg,
    double HubCamber, double TipCamber, double HubThickness, double TipThickness)
{
    private const int Steps = 20;

    /// <exception cref="TableRowException">The parameters give a section that no blade can have.</exception>
    public Propeller ToPropeller()
    {
        var skew = Skew.Along();
        var rakePerRadius = Portable.Tan(RakeDeg * Math.PI / 180) / 2;
        var outline = Enumerable.Range(0, Steps + 1).Select(step =>
        {
            var share = step == Steps ? 1 : Portable.Sin(Math.PI / 2 * step / Steps);
            var radius = step == Steps ? 1 : HubRadius + (1 - HubRadius) * share;
            return new BladeSection(
                radius, Chord.At(radius, HubRadius), PeakPitch * Pitch.At(radius, HubRadius), skew(share), rakePerRadius * (radius - HubRadius),
                Thickness: 0.1, HubCamber + (TipCamber - HubCamber) * share);
        }).ToArray();

        var peakChord = AreaRatio / new Propeller(Blades, outline).AreaRatio;
        return new Propeller(Blades, [.. outline.Select(section =>
        {
            var chord = peakChord * section.Chord;
            var thickness = HubThickness + (TipThickness - HubThickness) * (section.Radius - HubRadius) / (1 - HubRadius);
            return section with { Chord = chord, Thickness = chord > 0 ? thickness / chord : 0 };
        })], SectionShape.A08Modified);
    }
}
