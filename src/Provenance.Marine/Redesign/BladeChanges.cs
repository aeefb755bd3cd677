using Provenance.Marine.Propellers.Geometry;

namespace Provenance.Marine.Redesign;

/// <summary>
/// A smooth bump on a radial curve: two quartics that meet level at r / R and fade to nothing a width to either
/// side, after Vesting (2015, paper V).
/// </summary>
public readonly record struct LocalChange(double Amount, double Radius, double Width)
{
    public double At(double radius)
    {
        var away = (radius - Radius) / Width;
        return Math.Abs(away) < 1 ? Amount * (1 - away * away) * (1 - away * away) : 0;
    }
}

/// <summary>A change to a radial curve. The hub's and the tip's parts grow as parabolas from mid-span.</summary>
public readonly record struct CurveChange(double Overall, double Hub, double Tip, LocalChange Local)
{
    /// <param name="span">From 0 at the hub to 1 at the tip.</param>
    public double At(double radius, double span) => Overall + (span < 0.5 ? Hub : Tip) * (2 * span - 1) * (2 * span - 1) + Local.At(radius);
}

/// <summary>Changes to a baseline blade. Pitch, chord and thickness change by a share of themselves; the rest are added.</summary>
/// <param name="Camber">Over the chord.</param>
/// <param name="Thickness">Of the thickness itself, which a change of chord leaves alone.</param>
/// <param name="SkewDeg">At the tip, growing as a parabola from the hub.</param>
/// <param name="Rake">Likewise, over the diameter.</param>
public sealed record BladeChanges(CurveChange Pitch, CurveChange Camber, CurveChange Chord, double Thickness, double SkewDeg, double Rake)
{
    // Fine enough to draw the narrowest bump.
    private const double WidestGap = 0.026;

    public static BladeChanges None { get; } = new(default, default, default, 0, 0, 0);

    /// <exception cref="TableRowException">A changed section is out of range.</exception>
    public Propeller ApplyTo(Propeller baseline)
    {
        var between = baseline.Sections.Zip(baseline.Sections.Skip(1)).SelectMany(pair =>
        {
            var inner = pair.First.Radius;
            var gap = pair.Second.Radius - pair.First.Radius;
            var parts = (int)Math.Ceiling(gap / WidestGap);
            return Enumerable.Range(0, parts).Select(part => baseline.At(inner + gap * part / parts));
        });
        return new Propeller(baseline.Blades, [.. between.Append(baseline.Sections[^1]).Select(section =>
            Changed(section, (section.Radius - baseline.HubRadius) / (baseline.TipRadius - baseline.HubRadius)))], baseline.Shape);
    }

    private BladeSection Changed(BladeSection section, double span)
    {
        var radius = section.Radius;
        var widening = 1 + Chord.At(section.Radius, span);
        return new BladeSection(
            radius, section.Chord * widening, section.Pitch * (1 + Pitch.At(radius, span)), section.SkewDeg + SkewDeg * span * span,
            section.Rake + Rake * span * span, section.Thickness * (1 + Thickness) / widening, section.Camber + Camber.At(radius, span));
    }
}
