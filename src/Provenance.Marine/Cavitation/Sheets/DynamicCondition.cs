using Provenance.Numerics;

namespace Provenance.Marine.Cavitation.Sheets;

/// <summary>A point of the flow without a cavity.</summary>
/// <param name="AboveVapour">Its pressure less the vapour pressure, over the density.</param>
internal readonly record struct WettedPoint(double Speed, double AboveVapour)
{
    /// <summary>The speed at which Bernoulli's equation gives vapour pressure.</summary>
    public double CavitySpeed => Math.Sqrt(Math.Max(0, Speed * Speed + 2 * AboveVapour));
}

/// <summary>Turns the wetted flow on cosine-spaced panels into the change of speed that gives vapour pressure at each station of a lattice.</summary>
internal sealed class DynamicCondition
{
    /// <summary>The nose radius of the NACA 66 (DTMB modified) form, over the chord and over (t / c)².</summary>
    private const double NoseRadius = 0.448;

    private readonly CavityLattice lattice;
    private readonly double[] panelFractions;

    // For each station on the blade, the panel ahead of it, or else the first, and how far it lies towards the next.
    private readonly (int Panel, double Share)[] places;

    public DynamicCondition(CavityLattice lattice, int panels)
    {
        this.lattice = lattice;
        panelFractions = [.. Enumerable.Range(0, panels).Select(panel => CosineSpacing.At(panel + 0.5, panels))];
        places = Array.ConvertAll(lattice.Centres[..lattice.Chordwise], fraction =>
        {
            var position = Portable.Acos(1 - 2 * fraction) / Math.PI * panels - 0.5;
            var panel = Math.Clamp((int)position, 0, panels - 2);
            return (panel, position - panel);
        });
    }

    /// <param name="wetted">At the panels of one side of a strip, from nose to tail.</param>
    /// <param name="stream">The undisturbed flow, which is also taken to hold behind the blade.</param>
    /// <param name="thickness">The section's, over its chord.</param>
    public double[] SpeedChanges(ReadOnlySpan<WettedPoint> wetted, WettedPoint stream, double thickness)
    {
        // Thin-foil theory overstates speeds near a round nose by this factor (Lighthill's rule; Kinnas 1991).
        double Sharpened(double fraction) => Math.Sqrt(1 + NoseRadius * thickness * thickness / (2 * fraction));

        // That theory's disturbance goes as 1 / √x, so this multiple of it can be carried to stations ahead of the first panel.
        double Smooth(int panel, double speed) => (speed * Sharpened(panelFractions[panel]) - stream.Speed) * Math.Sqrt(panelFractions[panel]);

        var changes = new double[lattice.Stations];
        changes.AsSpan().Fill(stream.CavitySpeed - stream.Speed);
        for (var station = 0; station < places.Length; station++)
        {
            var (panel, share) = places[station];
            var fraction = lattice.Centres[station];
            var ahead = wetted[panel];
            var behind = wetted[panel + 1];
            var disturbance = ((1 - share) * Smooth(panel, ahead.Speed) + share * Smooth(panel + 1, behind.Speed)) / Math.Sqrt(fraction);
            var cavitySpeed = ahead.CavitySpeed + Math.Max(0, share) * (behind.CavitySpeed - ahead.CavitySpeed);
            changes[station] = cavitySpeed * Sharpened(fraction) - stream.Speed - disturbance;
        }
        return changes;
    }
}
