using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Provenance.Marine.Panels;

/// <summary>Four points or vectors, one to a lane.</summary>
internal readonly struct Vec3Lanes(Vector256<double> x, Vector256<double> y, Vector256<double> z)
{
    public readonly Vector256<double> X = x;
    public readonly Vector256<double> Y = y;
    public readonly Vector256<double> Z = z;

    /// <summary>The points in fours; the last point fills any spare lanes.</summary>
    public static Vec3Lanes[] Pack(IReadOnlyList<Vec3> points)
    {
        var packed = new Vec3Lanes[(points.Count + 3) / 4];
        for (var i = 0; i < packed.Length; i++)
        {
            Vec3 At(int lane) => points[Math.Min(4 * i + lane, points.Count - 1)];
            var a = At(0);
            var b = At(1);
            var c = At(2);
            var d = At(3);
            packed[i] = new(Vector256.Create(a.X, b.X, c.X, d.X), Vector256.Create(a.Y, b.Y, c.Y, d.Y), Vector256.Create(a.Z, b.Z, c.Z, d.Z));
        }
        return packed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3Lanes Minus(in Vec3 point) =>
        new(X - Vector256.Create(point.X), Y - Vector256.Create(point.Y), Z - Vector256.Create(point.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Dot(in Vec3Lanes other) =>
        Vector256.FusedMultiplyAdd(X, other.X, Vector256.FusedMultiplyAdd(Y, other.Y, Z * other.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Dot(in Vec3 other) =>
        Vector256.FusedMultiplyAdd(X, Vector256.Create(other.X), Vector256.FusedMultiplyAdd(Y, Vector256.Create(other.Y), Z * other.Z));
}
