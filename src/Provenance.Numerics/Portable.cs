using System.Runtime.CompilerServices;

namespace Provenance.Numerics;

/// <summary>
/// Elementary functions that give the same bits on every machine, because they use only operations that
/// IEEE 754 rounds exactly. Each is within 2 ulp, and treats zeros, infinities and NaN as C does.
/// Their results enter fingerprints, so they must never change.
/// </summary>
public static partial class Portable
{
    // Adding 1.5 × 2^52 rounds to a whole number, which then stands in the low bits of the sum.
    private const double Rounder = 6755399441055744.0;
    private const double SmallestNormal = 2.2250738585072014e-308;
    private const long FractionMask = (1L << 52) - 1;

    /// <summary>A whole power by repeated multiplication. Unlike <see cref="Pow"/>, its error grows with the exponent.</summary>
    public static double PowInt(double x, int exponent)
    {
        var result = 1.0;
        for (var rest = Math.Abs((long)exponent); rest != 0; rest >>= 1, x *= x)
        {
            if ((rest & 1) != 0)
                result *= x;
        }
        return exponent < 0 ? 1 / result : result;
    }

    /// <summary>√(x² + y²), without overflow or underflow on the way.</summary>
    public static double Hypot(double x, double y)
    {
        var (large, small) = (Math.Abs(x), Math.Abs(y));
        if (large < small)
            (large, small) = (small, large);
        if (!double.IsFinite(large) || !double.IsFinite(small))
            return double.IsInfinity(x) || double.IsInfinity(y) ? double.PositiveInfinity : double.NaN;
        if (large is > 1e-140 and < 1e140)
            return Math.Sqrt(Fma(large, large, small * small));

        var shift = large > 1 ? -600 : 600;
        (large, small) = (large * TwoTo(shift), small * TwoTo(shift));
        return Math.Sqrt(Fma(large, large, small * small)) * TwoTo(-shift);
    }

    public static double Cbrt(double x)
    {
        if (x == 0 || !double.IsFinite(x))
            return x;
        var size = Math.Abs(x);
        var shift = size < 1e-90 ? 240 : size > 1e90 ? -240 : 0;
        size *= TwoTo(3 * shift);

        // A third of the bits is a third of the logarithm to within 6 %; Halley's steps triple the digits.
        var root = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(size) / 3 + (682L << 52));
        for (var step = 0; step < 2; step++)
        {
            var cube = root * root * root;
            root *= (cube + 2 * size) / (2 * cube + size);
        }
        var square = DoubleDouble.Product(root, root);
        var excess = Fma(square.High, root, -size) + square.Low * root;
        return Math.CopySign((root - excess / (3 * square.High)) * TwoTo(-shift), x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Fma(double a, double b, double c) => Math.FusedMultiplyAdd(a, b, c);

    /// <summary>For exponents from −1022 to 1023.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double TwoTo(int exponent) => BitConverter.Int64BitsToDouble((long)(exponent + 1023) << 52);

    /// <summary>The whole number nearest to x × factor, both as a double and as an integer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Nearest(double x, double factor, out int whole)
    {
        var shifted = Fma(x, factor, Rounder);
        whole = (int)BitConverter.DoubleToInt64Bits(shifted);
        return shifted - Rounder;
    }
}
