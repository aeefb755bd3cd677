using Provenance.Marine.Panels;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Marine.Propellers.Meshing;
using Provenance.Numerics;

namespace Provenance.Marine.Propellers.Loads;

/// <summary>A force of the water on a blade, with its moment about the propeller's centre, over the density.</summary>
internal readonly record struct Load(Vec3 Force, Vec3 Moment)
{
    public static Load At(Vec3 point, Vec3 force) => new(force, point.Cross(force));

    public static Load operator +(Load a, Load b) => new(a.Force + b.Force, a.Moment + b.Moment);

    public Load Turned(double sin, double cos) => new(Force.Turned(sin, cos), Moment.Turned(sin, cos));
}

/// <summary>Sums pressure and friction over a blade.</summary>
internal sealed class BladeForces(BladeMesh blade, BoundaryLayer boundaryLayer)
{
    /// <summary>The part of the chord whose loading tells on which side the nose vortex lies.</summary>
    private const double Nose = 0.1;

    /// <summary>The nose loading, as a pressure coefficient, over which the vortex changes sides.</summary>
    private const double SideChange = 0.25;

    /// <summary>The hub's radius over that of its vortex's core.</summary>
    private const double HubOverCore = 4;

    private readonly double[] friction = [.. blade.Strips.Select(boundaryLayer.Friction)];
    private readonly SectionFrame[] frames = [.. blade.Strips.Select(section => new SectionFrame(section))];

    /// <summary>The roots' circulations roll up into a vortex, whose low pressure pulls the hub aft (Wang 1985; Coney 1989).</summary>
    public double HubDrag(double rootCirculation)
    {
        var vortex = blade.Propeller.Blades * rootCirculation;
        return (Portable.Log(HubOverCore) + 3) * vortex * vortex / (16 * Math.PI);
    }

    public Load Total(SurfaceFlow flow)
    {
        Load total = default;
        for (var strip = 0; strip < frames.Length; strip++)
            total += OfStrip(flow, strip);
        return total;
    }

    /// <summary>
    /// A thin blade does not keep the suction that potential flow puts on its nose: the flow leaves the edge as a
    /// vortex, and the same force acts at right angles to the chord (Polhamus 1966).
    /// </summary>
    public Load OfStrip(SurfaceFlow flow, int strip)
    {
        var panels = blade.Surface.Panels;
        var nose = blade.Surface.FaceEdge(strip) + blade.Surface.Around / 2;
        Load load = default;
        Vec3 suctionForce = default;
        var noseLoading = 0.0;
        for (var station = 0; station < blade.Surface.Around / 2; station++)
        {
            var (face, back) = (nose - 1 - station, nose + station);
            var suction = Suction(panels[face], flow.Velocity[face], panels[back], flow.Velocity[back]);
            load += OnPanel(panels[face], flow.Pressure[face] + suction, flow.Onset[face], friction[strip]);
            load += OnPanel(panels[back], flow.Pressure[back] + suction, flow.Onset[back], friction[strip]);
            suctionForce += suction * (panels[face].Area * panels[face].Normal + panels[back].Area * panels[back].Normal);
            var shareOfNose = (Math.Min(Nose, blade.Fractions[station + 1]) - Math.Min(Nose, blade.Fractions[station])) / Nose;
            noseLoading += shareOfNose * (flow.Pressure[face] - flow.Pressure[back]);
        }
        return load + VortexLift(frames[strip], panels[nose].Centre, suctionForce, 2 * noseLoading / flow.Onset[nose].Dot(flow.Onset[nose]));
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
        var (aft, turning) = (new Vec3(1, 0, 0), new Vec3(0, nose.Z, -nose.Y).Unit());
        var towardsBack = -frame.SinPitch * turning - frame.CosPitch * aft;
        var side = noseLoading / Math.Sqrt(noseLoading * noseLoading + SideChange * SideChange);
        return Load.At(nose, side * (suction - suction.Dot(towardsBack) * towardsBack).Length * towardsBack);
    }
}
