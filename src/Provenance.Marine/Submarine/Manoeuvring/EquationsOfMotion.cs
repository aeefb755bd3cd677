namespace Provenance.Marine.Submarine;

/// <summary>
/// Newton's and Euler's equations in body axes. Weight and buoyancy are equal and act at the origin, so they cancel
/// and no force depends on the attitude.
/// </summary>
internal sealed class EquationsOfMotion(HullForces hull, AppendageForces appendages, Propulsion propulsion, Inertia inertia)
{
    public Motion Acceleration(in Motion motion)
    {
        var (u, v, w, p, q, r) = motion;
        var load = hull.At(motion) + appendages.At(motion) + propulsion.At(motion);
        var mass = inertia.Mass;
        var gyroscopic = inertia.Transverse - inertia.Roll;
        var transverse = inertia.Transverse + inertia.AddedTransverse;
        return new(
            (load.X + mass * (v * r - w * q)) / (mass + inertia.AddedSurge),
            (load.Y + mass * (w * p - u * r)) / (2 * mass),
            (load.Z + mass * (u * q - v * p)) / (2 * mass),
            load.K / inertia.Roll,
            (load.M + gyroscopic * p * r) / transverse,
            (load.N - gyroscopic * p * q) / transverse);
    }

    /// <summary>One step of the classical Runge-Kutta method.</summary>
    public (Motion Motion, Pose Pose) Advance(in Motion motion, in Pose pose, double seconds)
    {
        var (a1, b1) = (Acceleration(motion), pose.Rate(motion));
        var second = motion + seconds / 2 * a1;
        var (a2, b2) = (Acceleration(second), (pose + seconds / 2 * b1).Rate(second));
        var third = motion + seconds / 2 * a2;
        var (a3, b3) = (Acceleration(third), (pose + seconds / 2 * b2).Rate(third));
        var fourth = motion + seconds * a3;
        var (a4, b4) = (Acceleration(fourth), (pose + seconds * b3).Rate(fourth));
        return (motion + seconds / 6 * (a1 + 2 * (a2 + a3) + a4), pose + seconds / 6 * (b1 + 2 * (b2 + b3) + b4));
    }
}
