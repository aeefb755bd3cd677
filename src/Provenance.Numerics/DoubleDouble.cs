using System.Runtime.CompilerServices;

namespace Provenance.Numerics;

/// <summary>An unevaluated sum of two doubles, good for about 104 bits (Dekker 1971).</summary>
internal readonly record struct DoubleDouble(double High, double Low)
{
    public double Rounded => High + Low;

    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator -(DoubleDouble a) => new(-a.High, -a.Low);

    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + -b;

    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        var sum = Sum(a.High, b.High);
        return Sum(sum.High, sum.Low + (a.Low + b.Low));
    }

    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        var product = Product(a.High, b.High);
        return OrderedSum(product.High, product.Low + (a.High * b.Low + a.Low * b.High));
    }

    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        var quotient = a.High / b.High;
        var remainder = Math.FusedMultiplyAdd(-quotient, b.High, a.High) + (a.Low - quotient * b.Low);
        return OrderedSum(quotient, remainder / b.High);
    }

    /// <summary>The exact sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble Sum(double a, double b)
    {
        var sum = a + b;
        var partOfB = sum - a;
        return new(sum, (a - (sum - partOfB)) + (b - partOfB));
    }

    /// <summary>The exact sum, where the first term is zero or the larger in magnitude.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble OrderedSum(double larger, double smaller)
    {
        var sum = larger + smaller;
        return new(sum, smaller - (sum - larger));
    }

    /// <summary>The exact product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble Product(double a, double b)
    {
        var product = a * b;
        return new(product, Math.FusedMultiplyAdd(a, b, -product));
    }

    public DoubleDouble Sqrt()
    {
        var root = Math.Sqrt(High);
        return root == 0 ? root : OrderedSum(root, (Math.FusedMultiplyAdd(-root, root, High) + Low) / (2 * root));
    }

    /// <summary>z + w z/3 + w² z/5 + …: the arctangent of z for w = −z², its inverse hyperbolic tangent for w = z².</summary>
    public static DoubleDouble OddSeries(DoubleDouble z, DoubleDouble w)
    {
        DoubleDouble sum = 0;
        for (var power = 81; power > 0; power -= 2)
            sum = sum * w + (DoubleDouble)1 / power;
        return sum * z;
    }
}
