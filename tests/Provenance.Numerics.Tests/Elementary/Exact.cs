using System.Numerics;

namespace Provenance.Numerics.Tests;

/// <summary>
/// A slow reference that shares nothing with <see cref="Portable"/>: whole numbers in units of 2^−1300, which hold every
/// double exactly, and plain series summed to 120 bits.
/// </summary>
internal static class Exact
{
    private const int Point = 1300;
    private const int Wanted = 120;

    public static readonly BigInteger One = BigInteger.One << Point;
    private static readonly BigInteger Ln2 = 2 * OddSeries(One / 3, 1, Point);
    private static readonly BigInteger Pi = 16 * OddSeries(One / 5, -1, Point) - 4 * OddSeries(One / 239, -1, Point);

    public static BigInteger Of(double x)
    {
        if (x == 0)
            return 0;
        var exponent = Math.ILogB(x) - 52;
        return new BigInteger(Math.ScaleB(x, -exponent)) << (Point + exponent);
    }

    public static double UlpsBetween(double computed, BigInteger exact)
    {
        var ulp = Math.Max((int)BigInteger.Abs(exact).GetBitLength() - 53, Point - 1074);
        return (double)(BigInteger.Abs(Of(computed) - exact) >> (ulp - 20)) / (1 << 20);
    }

    public static BigInteger Times(BigInteger a, BigInteger b) => (a * b) >> Point;

    public static BigInteger Over(BigInteger a, BigInteger b) => (a << Point) / b;

    public static BigInteger Exp(BigInteger x)
    {
        var twos = BigInteger.DivRem(x, Ln2, out var rest);
        return Taylor(rest, first: 0, stride: 1, sign: 1) << (int)twos;
    }

    public static BigInteger Log(BigInteger x)
    {
        var twos = (int)(x + x / 2).GetBitLength() - Point - 1;
        var fraction = x >> twos;
        return twos * Ln2 + 2 * OddSeries(Over(fraction - One, fraction + One), 1, Wanted);
    }

    public static BigInteger Sin(BigInteger x)
    {
        var halfTurns = (BigInteger.Abs(x) + Pi / 2) / Pi * x.Sign;
        return Taylor(x - halfTurns * Pi, first: 1, stride: 2, sign: -1) * (halfTurns.IsEven ? 1 : -1);
    }

    public static BigInteger Cos(BigInteger x) => Sin(x + Pi / 2);

    public static BigInteger Sinh(BigInteger x) =>
        BigInteger.Abs(x) < One ? Taylor(x, first: 1, stride: 2, sign: 1) : (Exp(x) - Exp(-x)) / 2;

    public static BigInteger Cosh(BigInteger x) => (Exp(x) + Exp(-x)) / 2;

    public static BigInteger Atan2(BigInteger y, BigInteger x) =>
        y < 0 ? -Atan2(-y, x)
        : x < 0 ? Pi - Atan2(y, -x)
        : y > x ? Pi / 2 - Atan2(x, y)
        : 2 * y > x ? Pi / 4 - Atan2(x - y, x + y)
        : OddSeries(Over(y, x), -1, Wanted);

    public static BigInteger Hypot(BigInteger x, BigInteger y) => Root(x * x + y * y, 2);

    public static BigInteger OtherSide(BigInteger x) => Root(One * One - x * x, 2);

    public static BigInteger Cbrt(BigInteger x) => x.Sign * Root(BigInteger.Abs(x) << (2 * Point), 3);

    /// <summary>Newton's method on the leading bits.</summary>
    private static BigInteger Root(BigInteger value, int degree)
    {
        if (value.IsZero)
            return 0;
        var shift = (int)value.GetBitLength() / degree - Wanted;
        value >>= shift * degree;
        var root = BigInteger.One << (Wanted + 1);
        for (var step = 0; step < 10; step++)
            root = ((degree - 1) * root + value / BigInteger.Pow(root, degree - 1)) / degree;
        return root << shift;
    }

    private static BigInteger Taylor(BigInteger x, int first, int stride, int sign)
    {
        var (term, factor) = (first == 0 ? One : x, sign * (stride == 1 ? x : Times(x, x)));
        var sum = term;
        for (var n = first + stride; Matters(term, sum, Wanted); n += stride)
            sum += term = Times(term, factor) / (stride == 1 ? n : n * (n - 1));
        return sum;
    }

    private static BigInteger OddSeries(BigInteger x, int sign, int bits)
    {
        var (power, factor, sum) = (x, sign * Times(x, x), x);
        for (var n = 3; Matters(power, sum, bits); n += 2)
            sum += (power = Times(power, factor)) / n;
        return sum;
    }

    private static bool Matters(BigInteger term, BigInteger sum, int bits) =>
        term.GetBitLength() > Math.Max(1, sum.GetBitLength() - bits);
}
