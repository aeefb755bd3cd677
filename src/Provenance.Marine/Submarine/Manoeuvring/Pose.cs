namespace Provenance.Marine.Submarine.Manoeuvring;

/// <summary>Position in earth axes, and attitude as a quaternion, which has no singular angle.</summary>
internal readonly record struct Pose(double X, double Y, double Z, double E0, double E1, double E2, double E3)
{
    public static Pose Start => new(0, 0, 0, 1, 0, 0, 0);

    public static Pose operator +(in Pose a, in Pose b) =>
        new(a.X + b.X, a.Y + b.Y, a.Z + b.Z, a.E0 + b.E0, a.E1 + b.E1, a.E2 + b.E2, a.E3 + b.E3);

    public static Pose operator *(double k, in Pose a) => new(k * a.X, k * a.Y, k * a.Z, k * a.E0, k * a.E1, k * a.E2, k * a.E3);

    public Pose Rate(in Motion motion)
    {
        var (u, v, w, p, q, r) = motion;

        // Dividing by the squared norm keeps the rotation pure when the quaternion drifts from unit length.
        var scale = 2 / (E0 * E0 + E1 * E1 + E2 * E2 + E3 * E3);
        var tx = scale * (E2 * w - E3 * v);
        var ty = scale * (E3 * u - E1 * w);
        var tz = scale * (E1 * v - E2 * u);
        return new(
            u + E0 * tx + E2 * tz - E3 * ty,
            v + E0 * ty + E3 * tx - E1 * tz,
            w + E0 * tz + E1 * ty - E2 * tx,
            -(E1 * p + E2 * q + E3 * r) / 2,
            (E0 * p + E2 * r - E3 * q) / 2,
            (E0 * q + E3 * p - E1 * r) / 2,
            (E0 * r + E1 * q - E2 * p) / 2);
    }
}
