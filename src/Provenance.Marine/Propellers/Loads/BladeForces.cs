using System.Numerics;
using Provenance.Marine.Drag;
using Provenance.Marine.Panels;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Marine.Propellers.Meshing;

namespace Provenance.Marine.Propellers.Loads;

/// <summary>A force of the water on a blade, with its moment about the propeller's centre, over the density.</summary>
internal readonly record struct Load(Vec3 Force, Vec3 Moment)
{
    public static Load At(Vec3 point, Vec3 force) => new(force, point.Cross(force));

    public static Load operator +(Load a, Load b) => new(a.Force + b.Force, a.Moment + b.Moment);

    public Load Turned(Complex turn) => new(Force.Turned(turn), Moment.Turned(turn));
}

/// <summary>Sums pressure and friction over a blade.</summary>
internal sealed class BladeForces(BladeMesh blade, SectionViscosity viscosity)
{
    /// <summary>The part of the chord whose loading tells on which side the nose vortex lies.</summary>
    private const double Nose = 0.1;

    /// <summary>The nose loading, as a pressure coefficient, over which the vortex changes sides.</summary>
    private const double SideChange = 0.25;

    private readonly double[] friction = [.. blade.Strips.Select(viscosity.Friction)];

    public double HubDrag(double rootCirculation) => HubVortex.Drag(blade.Propeller.Blades * rootCirculation);

    public Load Total(SurfaceFlow flow)
    {
        Load total = default;
        for (var strip = 0; strip < blade.Strips.Length; strip++)
            total += OfStrip(flow, strip);
        return total;
    }

    /// <summary>
    /// A thin blade does not keep the suction that potential flow puts on its nose: the flow leaves the edge as a
    /// vortex, and the same force acts at right angles to the chord (Polhamus 1966).
    /// </summary>
    public Load OfStrip(SurfaceFlow flow, int strip)
    {
        var surface = blade.Surface;
        var panels = blade.Surface.Panels;
        Load load = default;
        Vec3 suctionForce = default;
        var noseLoading = 0.0;
        for (var station = 0; station < surface.Chordwise; station++)
        {
            var face = surface.Face(strip, station);
            var back = surface.Back(strip, station);
            var suction = Suction(panels[face], flow.Velocity[face], panels[back], flow.Velocity[back]);
            load += OnPanel(panels[face], flow.Pressure[face] + suction, flow.Onset[face], friction[strip]);
            load += OnPanel(panels[back], flow.Pressure[back] + suction, flow.Onset[back], friction[strip]);
            suctionForce += suction * (panels[face].Area * panels[face].Normal + panels[back].Area * panels[back].Normal);
            var shareOfNose = (Math.Min(Nose, blade.Fractions[station + 1]) - Math.Min(Nose, blade.Fractions[station])) / Nose;
            noseLoading += shareOfNose * (flow.Pressure[face] - flow.Pressure[back]);
        }
        var nose = surface.Back(strip, 0);
        return load + VortexLift(blade.StripFrames[strip], panels[nose].Centre, suctionForce, 2 * noseLoading / flow.Onset[nose].Dot(flow.Onset[nose]));
    }

    // The flow that circles the section, half the difference between its two sides, lowers the pressure on both.
    private static double Suction(Panel face, Vec3 faceVelocity, Panel back, Vec3 backVelocity)
    {
        var mirror = back.Normal - face.Normal;
        var difference = backVelocity - (faceVelocity - 2 * faceVelocity.Dot(mirror) / mirror.Dot(mirror) * mirror);
        return difference.Dot(difference) / 8;
    }

    private static Load OnPanel(Panel panel, double pressure, Vec3 onset, double friction)
    {
        var along = onset - onset.Dot(panel.Normal) * panel.Normal;
        return Load.At(panel.Centre, panel.Area * (friction / 2 * along.Length * along - pressure * panel.Normal));
    }

    private static Load VortexLift(SectionFrame frame, Vec3 nose, Vec3 suction, double noseLoading)
    {
        var towardsBack = frame.AxesAt(nose).ToBack;
        var side = noseLoading / Math.Sqrt(noseLoading * noseLoading + SideChange * SideChange);
        return Load.At(nose, side * (suction - suction.Dot(towardsBack) * towardsBack).Length * towardsBack);
    }
}
