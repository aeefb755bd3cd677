using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Provenance.Numerics;

/// <summary>
/// Elementary functions of four values at once, with the same bits on every machine. They serve inner loops:
/// the relative error is below 1e-11, and arguments must be finite.
/// </summary>
public static class PortableLanes
{
    private const double Ln2 = 0.6931471805599453;
    private const double TanPiOver8 = 0.41421356237309503;
    private const ulong RootHalfBits = 0x3FE6A09E667F3BCD;
    private const ulong OneBits = 0x3FF0000000000000;
    private const ulong MantissaMask = (1UL << 52) - 1;
    private const double TwoTo52 = 1L << 52;

    /// <summary>The natural logarithm of positive, normal numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Log(Vector256<double> x)
    {
        // x = 2^exponent × m with m in [√½, √2), and log m = 2 artanh((m − 1) / (m + 1)).
        var shifted = x.AsUInt64() + Vector256.Create(OneBits - RootHalfBits);
        var exponent = ((shifted >>> 52) | Vector256.Create(TwoTo52).AsUInt64()).AsDouble() - Vector256.Create(TwoTo52 + 1023);
        var m = ((shifted & Vector256.Create(MantissaMask)) + Vector256.Create(RootHalfBits)).AsDouble();
        var s = (m - Vector256<double>.One) / (m + Vector256<double>.One);
        var z = s * s;
        var series = Step(Step(Step(Vector256.Create(2.0 / 13), z, 2.0 / 11), z, 2.0 / 9), z, 2.0 / 7);
        series = Step(Step(Step(series, z, 2.0 / 5), z, 2.0 / 3), z, 2);
        return Vector256.FusedMultiplyAdd(exponent, Vector256.Create(Ln2), s * series);
    }

    /// <summary>The angle of the point (x, y), from −π to π; zero at the origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Atan2(Vector256<double> y, Vector256<double> x)
    {
        var sign = Vector256.Create(-0.0);
        var across = Vector256.AndNot(x, sign);
        var up = Vector256.AndNot(y, sign);
        var steep = Vector256.GreaterThan(up, across);
        var small = Vector256.ConditionalSelect(steep, across, up);
        var large = Vector256.ConditionalSelect(steep, up, across) + Vector256.Create(1e-300);

        // Past π/8, measure from the diagonal, so that the Taylor series converges quickly.
        var diagonal = Vector256.GreaterThan(small, large * TanPiOver8);
        var t = (small - (large & diagonal)) / (large + (small & diagonal));
        var z = t * t;
        var series = Step(Step(Step(Vector256.Create(1.0 / 25), z, -1.0 / 23), z, 1.0 / 21), z, -1.0 / 19);
        series = Step(Step(Step(Step(series, z, 1.0 / 17), z, -1.0 / 15), z, 1.0 / 13), z, -1.0 / 11);
        series = Step(Step(Step(Step(Step(series, z, 1.0 / 9), z, -1.0 / 7), z, 1.0 / 5), z, -1.0 / 3), z, 1);
        var angle = Vector256.FusedMultiplyAdd(t, series, Vector256.Create(Math.PI / 4) & diagonal);
        angle = Vector256.ConditionalSelect(steep, Vector256.Create(Math.PI / 2) - angle, angle);
        angle = Vector256.ConditionalSelect(Vector256.LessThan(x, Vector256<double>.Zero), Vector256.Create(Math.PI) - angle, angle);
        return angle | (y & sign);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Step(Vector256<double> sum, Vector256<double> z, double coefficient) =>
        Vector256.FusedMultiplyAdd(sum, z, Vector256.Create(coefficient));
}
