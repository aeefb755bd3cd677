using Provenance.Numerics;

namespace Provenance.Marine.Submarine.Manoeuvring;

/// <param name="Diameter">In metres.</param>
/// <param name="DriftAngle">In radians, positive with the bow pointing into a turn to starboard.</param>
/// <param name="SettlingSeconds">From the rudder order until the turn counted as steady.</param>
public sealed record SteadyTurn(double Diameter, double Speed, double DriftAngle, double SettlingSeconds);

/// <summary>Metres from the place of the rudder order: along the first course, to starboard of it, and down.</summary>
public readonly record struct TrackPoint(double Seconds, double Advance, double Transfer, double Depth);

/// <summary>The turning manoeuvre, by integration in time from a straight course.</summary>
internal static class TurningCircle
{
    // Steady means that no velocity changes by more than this share of the speed while the boat runs one length.
    private const double Tolerance = 1e-6;

    public static SteadyTurn? Settle(EquationsOfMotion equations, double length, SubmarineParameters parameters)
    {
        var step = parameters.TimeStep * length / parameters.Speed;
        var motion = Approach(parameters);
        for (var steps = 1; steps * parameters.TimeStep <= parameters.TimeLimit && double.IsFinite(motion.U); steps++)
        {
            var before = motion;
            motion = equations.Advance(motion, pose: null, step).Motion;
            var change = motion - before;
            var speed = motion.Speed;
            var lengthsRun = motion.Speed * step / length;
            if (change.Speed + change.TurnRate * length < Tolerance * speed * lengthsRun)
            {
                // Too long a step can come to rest where the equations do not.
                var residual = equations.Acceleration(motion);
                return residual.Speed + residual.TurnRate * length < 10 * Tolerance * speed * speed / length
                    ? new(motion.HelixDiameter, speed, Portable.Atan2(-motion.V, motion.U), steps * step)
                    : null;
            }
        }
        return null;
    }

    public static IEnumerable<TrackPoint> Track(EquationsOfMotion equations, double length, SubmarineParameters parameters)
    {
        var step = parameters.TimeStep * length / parameters.Speed;
        var motion = Approach(parameters);
        var pose = Pose.Start;
        for (var steps = 0; steps * parameters.TimeStep <= parameters.TimeLimit && double.IsFinite(pose.X + pose.Y + pose.Z); steps++)
        {
            yield return new(steps * step, pose.X, pose.Y, pose.Z);
            (motion, var moved) = equations.Advance(motion, pose, step);
            pose = moved!.Value;
        }
    }

    private static Motion Approach(SubmarineParameters parameters) => new(parameters.Speed, 0, 0, 0, 0, 0);
}
