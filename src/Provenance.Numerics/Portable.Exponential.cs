using System.Runtime.CompilerServices;

namespace Provenance.Numerics;

public static partial class Portable
{
    private const double Ln2 = 0.6931471805599453;
    private const double Ln2Low = 2.3190468138462996e-17;

    // Beyond this, e^x and e^x / 2 overflow or vanish.
    private const double ExpLimit = 750;

    // Beyond this, e^−x is below a hundredth of an ulp of e^x.
    private const double OneSidedLimit = 22;

    public static double Exp(double x) => ScaledExp(x, 0, 0);

    public static double Pow(double x, double y)
    {
        if (x is > 0 and < double.PositiveInfinity && double.IsFinite(y))
            return PositivePow(x, y);
        if (y == 0 || x == 1)
            return 1;
        if (double.IsNaN(x) || double.IsNaN(y))
            return double.NaN;

        var size = Math.Abs(x);
        var sign = double.IsNegative(x) && double.IsOddInteger(y) ? -1.0 : 1.0;
        if (size == 0 || double.IsInfinity(size) || double.IsInfinity(y))
            return size == 1 ? 1 : sign * ((size > 1) == (y > 0) ? double.PositiveInfinity : 0);
        return double.IsInteger(y) ? sign * PositivePow(size, y) : double.NaN;
    }

    public static double Sinh(double x)
    {
        var size = Math.Abs(x);
        if (size < 0.125)
        {
            var z = x * x;
            return Fma(x, z * Fma(z, Fma(z, Fma(z, Fma(z, 1.0 / 39916800, 1.0 / 362880), 1.0 / 5040), 1.0 / 120), 1.0 / 6), x);
        }
        if (!(size < OneSidedLimit))
            return Math.CopySign(ScaledExp(size, 0, -1), x);
        var growth = WideExp(size);
        return Math.CopySign(0.5 * (growth - 1 / growth).High, x);
    }

    public static double Cosh(double x)
    {
        var size = Math.Abs(x);
        if (!(size < OneSidedLimit))
            return ScaledExp(size, 0, -1);
        var growth = WideExp(size);
        return 0.5 * (growth + 1 / growth).High;
    }

    public static double Tanh(double x)
    {
        var size = Math.Abs(x);
        if (size < 0.0625)
        {
            var z = x * x;
            var tail = Fma(z, Fma(z, 21844.0 / 6081075, -1382.0 / 155925), 62.0 / 2835);
            return Math.CopySign(Fma(size, z * Fma(z, Fma(z, Fma(z, tail, -17.0 / 315), 2.0 / 15), -1.0 / 3), size), x);
        }
        if (!(size < OneSidedLimit))
            return double.IsNaN(x) ? x : Math.CopySign(1, x);
        var growth = WideExp(2 * size);
        return Math.CopySign(((growth - 1) / (growth + 1)).High, x);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double PositivePow(double x, double y)
    {
        var log = WideLog(x);
        var power = DoubleDouble.Product(y, log.High);
        return ScaledExp(power.High, Fma(y, log.Low, power.Low), 0);
    }

    /// <summary>e^(high + low) × 2^shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ScaledExp(double high, double low, int shift)
    {
        if (!(Math.Abs(high) < ExpLimit))
            return double.IsNaN(high) ? double.NaN : high > 0 ? double.PositiveInfinity : 0;
        var fraction = ExpFraction(high, low, out var exponent).Rounded;
        exponent += shift;
        return exponent is > -1000 and < 1000
            ? fraction * TwoTo(exponent)
            : fraction * TwoTo(exponent / 2) * TwoTo(exponent - exponent / 2);
    }

    private static DoubleDouble WideExp(double x)
    {
        var (high, low) = ExpFraction(x, 0, out var exponent);
        return DoubleDouble.OrderedSum(high * TwoTo(exponent), low * TwoTo(exponent));
    }

    /// <summary>e^x = 2^exponent × 2^(j/64) × e^r, with a Taylor series for |r| ≤ ln 2 / 128 (Tang 1989).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble ExpFraction(double high, double low, out int exponent)
    {
        var steps = Nearest(high, 64 / Ln2, out var whole);
        var r = Fma(steps, -Ln2 / 64, high) + Fma(steps, -Ln2Low / 64, low);
        var z = r * r;
        var excess = Fma(z, Fma(z, Fma(z, 1.0 / 720, Fma(r, 1.0 / 120, 1.0 / 24)), Fma(r, 1.0 / 6, 0.5)), r);
        var root = RootsOfTwo.Table[whole & 63];
        exponent = whole >> 6;
        return new(root.High, Fma(root.High, excess, root.Low));
    }

    private static class RootsOfTwo
    {
        /// <summary>2^(j/64).</summary>
        public static readonly DoubleDouble[] Table = Build();

        private static DoubleDouble[] Build()
        {
            var step = ((DoubleDouble)2).Sqrt().Sqrt().Sqrt().Sqrt().Sqrt().Sqrt();
            var table = new DoubleDouble[64];
            table[0] = 1;
            for (var j = 1; j < table.Length; j++)
                table[j] = table[j - 1] * step;
            return table;
        }
    }
}
