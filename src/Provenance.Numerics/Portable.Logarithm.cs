using System.Runtime.CompilerServices;

namespace Provenance.Numerics;

public static partial class Portable
{
    // Adding and taking away 1.5 × 2^10 rounds to a multiple of 2^−42. Any exponent times such a head is exact.
    private const double HeadRounder = 1536;
    private const double Ln2Head = Ln2 + HeadRounder - HeadRounder;
    private const double Ln2Tail = Ln2 - Ln2Head + Ln2Low;
    private const double Log10OfE = 0.4342944819032518;
    private const double Log10OfELow = 1.098319650216765e-17;

    public static double Log(double x)
    {
        if (x is not (> 0 and < double.PositiveInfinity))
            return LogAtEdge(x);
        var r = ReduceLog(x, out var head, out var tail);
        var z = r * r;
        var series = Fma(z, Fma(z, Fma(z, -1.0 / 8, Fma(r, 1.0 / 7, -1.0 / 6)), Fma(r, 1.0 / 5, -1.0 / 4)), Fma(r, 1.0 / 3, -0.5));
        var sum = DoubleDouble.OrderedSum(head, r);
        return sum.High + Fma(z, series, sum.Low + tail);
    }

    public static double Log10(double x) => x is > 0 and < double.PositiveInfinity
        ? (WideLog(x) * new DoubleDouble(Log10OfE, Log10OfELow)).High
        : LogAtEdge(x);

    private static double LogAtEdge(double x) => x == 0 ? double.NegativeInfinity : x > 0 ? x : double.NaN;

    /// <summary>ln x to about 66 bits, since a power multiplies its error by up to 745.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble WideLog(double x)
    {
        var r = ReduceLog(x, out var head, out var tail);
        var z = r * r;
        var series = Fma(z, Fma(z, Fma(z, 1.0 / 9, Fma(r, -1.0 / 8, 1.0 / 7)), Fma(r, -1.0 / 6, 1.0 / 5)), Fma(r, -1.0 / 4, 1.0 / 3));
        var quadratic = DoubleDouble.Product(-0.5 * r, r);
        var first = DoubleDouble.OrderedSum(head, r);
        var second = DoubleDouble.OrderedSum(first.High, quadratic.High);
        return DoubleDouble.OrderedSum(second.High, Fma(z * r, series, tail + first.Low + second.Low + quadratic.Low));
    }

    /// <summary>Gives r, with ln x = head + tail + ln(1 + r) and |r| below 1/125 (Tang 1990).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ReduceLog(double x, out double head, out double tail)
    {
        var shift = 0;
        if (x < SmallestNormal)
            (x, shift) = (x * TwoTo(54), 54);
        var bits = BitConverter.DoubleToInt64Bits(x);
        var exponent = (bits - BitConverter.DoubleToInt64Bits(0.75)) >> 52;
        var fraction = BitConverter.Int64BitsToDouble(bits - (exponent << 52));
        Nearest(fraction, 256, out var bin);
        var entry = Logarithms.Table[bin - Logarithms.FirstBin];
        double twos = exponent - shift;
        head = Fma(twos, Ln2Head, entry.Head);
        tail = Fma(twos, Ln2Tail, entry.Tail);
        return Fma(fraction, entry.Reciprocal, -1);
    }

    private static class Logarithms
    {
        public const int FirstBin = 192;

        /// <summary>
        /// For each 256th from 0.75 to 1.5: a reciprocal of so few bits that r is exact, and minus its logarithm.
        /// </summary>
        public static readonly (double Reciprocal, double Head, double Tail)[] Table = Build();

        private static (double, double, double)[] Build()
        {
            var table = new (double, double, double)[FirstBin + 1];
            for (var i = 0; i < table.Length; i++)
            {
                var reciprocal = Nearest(256.0 / (FirstBin + i), 128, out _) / 128;
                var z = (DoubleDouble)(1 - reciprocal) / (1 + reciprocal);
                var log = 2 * DoubleDouble.OddSeries(z, z * z);
                var head = log.High + HeadRounder - HeadRounder;
                table[i] = (reciprocal, head, log.High - head + log.Low);
            }
            return table;
        }
    }
}
