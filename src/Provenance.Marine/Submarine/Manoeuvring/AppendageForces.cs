using Provenance.Marine.Submarine.Geometry;
using Provenance.Numerics;

namespace Provenance.Marine.Submarine.Manoeuvring;

/// <summary>
/// The lift of the sail and the rudder. As in Tascón and Mora (2013), the rudder's depends on its angle alone, and the
/// sail gives no heeling moment: with gravity and buoyancy at one point, nothing would right the boat.
/// The paper has no stern planes. Here they are fixed and of the rudder's size, since most hulls otherwise tumble
/// out of the plane of the turn.
/// </summary>
internal sealed class AppendageForces
{
    private const double SpanEfficiency = 0.9;

    private readonly double sailLift;
    private readonly double sailArm;
    private readonly double rudderLift;
    private readonly double rudderDrag;
    private readonly double sternArm;
    private readonly double planeLift;

    public AppendageForces(Fin sail, Fin rudder, double rudderAngle, SubmarineParameters parameters)
    {
        var lift = parameters.RudderEffectiveness * rudder.LiftSlope * rudderAngle;
        rudderLift = parameters.Density / 2 * rudder.Area * lift;
        rudderDrag = rudderLift * lift / (Math.PI * SpanEfficiency * rudder.AspectRatio);
        sternArm = rudder.Position;
        planeLift = parameters.Density / 2 * rudder.Area * rudder.LiftSlope;
        sailLift = parameters.Density / 2 * sail.Area * sail.LiftSlope;
        sailArm = sail.Position;
    }

    public Load At(in Motion motion)
    {
        var (u, v, w, _, q, r) = motion;
        var sail = Lift(sailLift, u, v + sailArm * r);
        var planes = Lift(planeLift, u, w - sternArm * q);
        var rudder = -rudderLift * (u * u + v * v + w * w);
        return new(-rudderDrag * u * Math.Abs(u), sail + rudder, planes, 0, -planes * sternArm, sail * sailArm + rudder * sternArm);
    }

    private static double Lift(double scale, double along, double across) =>
        -scale * (along * along + across * across) * Portable.Atan2(across, Math.Abs(along));
}
