using System.Runtime.CompilerServices;

namespace Provenance.Numerics;

public static partial class Portable
{
    // π/2 as a sum of three doubles.
    private const double HalfPi = Math.PI / 2;
    private const double HalfPiLow = 6.123233995736766e-17;
    private const double HalfPiLowest = -1.4973849048591698e-33;

    /// <summary>The binary digits of 2/π, after one word for its whole part.</summary>
    private static readonly ulong[] TwoOverPi =
    [
        0x0000000000000000, 0xA2F9836E4E441529, 0xFC2757D1F534DDC0, 0xDB6295993C439041, 0xFE5163ABDEBBC561,
        0xB7246E3A424DD2E0, 0x06492EEA09D1921C, 0xFE1DEB1CB129A73E, 0xE88235F52EBB4484, 0xE99C7026B45F7E41,
        0x3991D639835339F4, 0x9C845F8BBDF9283B, 0x1FF897FFDE05980F, 0xEF2F118B5A0A6D1F, 0x6D367ECF27CB09B7,
        0x4F463F669E5FEA2D, 0x7527BAC7EBE5F17B, 0x3D0739F78A5292EA, 0x6BFB5FB11F8D5D08, 0x56033046FC7B6BAB,
    ];

    public static double Sin(double x) => x == 0 ? x : SineInQuadrant(ReduceAngle(x, out var quadrant), quadrant);

    public static double Cos(double x) => SineInQuadrant(ReduceAngle(x, out var quadrant), quadrant + 1);

    /// <summary>The same bits as <see cref="Sin"/> and <see cref="Cos"/>, for little more than the cost of one.</summary>
    public static (double Sin, double Cos) SinCos(double x)
    {
        if (x == 0)
            return (x, 1);
        var angle = ReduceAngle(x, out var quadrant);
        var (sin, cos) = (SineSeries(angle).Rounded, CosineSeries(angle).Rounded);
        if ((quadrant & 1) != 0)
            (sin, cos) = (cos, -sin);
        return (quadrant & 2) != 0 ? (-sin, -cos) : (sin, cos);
    }

    public static double Tan(double x)
    {
        if (Math.Abs(x) < 1e-9)
            return x;
        var angle = ReduceAngle(x, out var quadrant);
        var (sin, cos) = (SineSeries(angle), CosineSeries(angle));
        (sin, cos) = (DoubleDouble.OrderedSum(sin.High, sin.Low), DoubleDouble.OrderedSum(cos.High, cos.Low));
        return (quadrant & 1) == 0 ? (sin / cos).High : -(cos / sin).High;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SineInQuadrant(DoubleDouble angle, int quadrant)
    {
        var value = (quadrant & 1) == 0 ? SineSeries(angle).Rounded : CosineSeries(angle).Rounded;
        return (quadrant & 2) == 0 ? value : -value;
    }

    /// <summary>Taylor's series to the 17th power, for angles up to π/4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble SineSeries(DoubleDouble angle)
    {
        var x = angle.High;
        var z = x * x;
        var w = z * z;
        var upper = Fma(w, Fma(z, 1.0 / 355687428096000, -1.0 / 1307674368000), Fma(z, 1.0 / 6227020800, -1.0 / 39916800));
        var series = Fma(w, Fma(w, upper, Fma(z, 1.0 / 362880, -1.0 / 5040)), Fma(z, 1.0 / 120, -1.0 / 6));
        return new(x, Fma(x * z, series, angle.Low * Fma(z, -0.5, 1)));
    }

    /// <summary>Taylor's series to the 16th power, for angles up to π/4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble CosineSeries(DoubleDouble angle)
    {
        var x = angle.High;
        var z = x * x;
        var w = z * z;
        var upper = Fma(w, 1.0 / 20922789888000, Fma(z, -1.0 / 87178291200, 1.0 / 479001600));
        var series = Fma(w, Fma(w, upper, Fma(z, -1.0 / 3628800, 1.0 / 40320)), Fma(z, -1.0 / 720, 1.0 / 24));
        var head = Fma(-0.5 * x, x, 1);
        return new(head, Fma(w, series, Fma(-0.5 * x, x, 1 - head) - x * angle.Low));
    }

    /// <summary>Takes away the nearest multiple of π/2 (Cody and Waite 1980).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble ReduceAngle(double x, out int quadrant)
    {
        if (!(Math.Abs(x) < 1e6))
        {
            (var reduced, quadrant) = ReduceHugeAngle(x);
            return reduced;
        }
        var quarters = Nearest(x, 1 / HalfPi, out quadrant);
        var middle = DoubleDouble.Product(quarters, -HalfPiLow);
        var angle = DoubleDouble.Sum(Fma(quarters, -HalfPi, x), middle.High);
        return new(angle.High, angle.Low + Fma(quarters, -HalfPiLowest, middle.Low));
    }

    /// <summary>Multiplies by only those 192 digits of 2/π that decide the quadrant and the rest (Payne and Hanek 1983).</summary>
    private static (DoubleDouble Angle, int Quadrant) ReduceHugeAngle(double x)
    {
        if (!double.IsFinite(x))
            return (double.NaN, 0);
        var bits = BitConverter.DoubleToInt64Bits(Math.Abs(x));
        var significand = (ulong)((bits & FractionMask) | (1L << 52));
        var (word, offset) = Math.DivRem((int)(bits >> 52) - 1075 + 62, 64);
        UInt128 Digits(int i) => (ulong)(new UInt128(TwoOverPi[word + i], TwoOverPi[word + i + 1]) >> (64 - offset));

        // Turns, with the binary point before the first of 128 bits: whole turns overflow and drop out.
        var turns = ((significand * Digits(0)) << 64) + significand * Digits(1) + ((significand * Digits(2)) >> 64);
        var quadrant = (int)((turns + (UInt128.One << 125)) >> 126);
        var rest = (Int128)(turns << 2);
        const long Mask = (1L << 43) - 1;
        var fraction = DoubleDouble.Sum((long)(rest >> 86) * TwoTo(-42), ((long)(rest >> 43) & Mask) * TwoTo(-85))
            + ((long)rest & Mask) * TwoTo(-128);
        var angle = fraction * new DoubleDouble(HalfPi, HalfPiLow);
        return x < 0 ? (-angle, -quadrant) : (angle, quadrant);
    }
}
