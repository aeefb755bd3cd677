using System.Runtime.CompilerServices;

namespace Provenance.Numerics;

public static partial class Portable
{
    public static double Atan(double x) => Atan2(x, 1);

    public static double Atan2(double y, double x)
    {
        var (rise, run) = (Math.Abs(y), Math.Abs(x));
        if (rise + run is not (> 1e-280 and < 1e280))
        {
            if (double.IsNaN(rise + run))
                return double.NaN;
            (rise, run) = IntoSafeRange(rise, run);
        }
        return Math.CopySign(UpperAngle(rise, run, double.IsNegative(x)).Rounded, y);
    }

    public static double Asin(double x)
    {
        var size = Math.Abs(x);
        if (!(size <= 1))
            return double.NaN;
        var cos = OtherSide(size);
        var angle = UpperAngle(size, cos.High, backwards: false);
        return Math.CopySign(angle.High + Fma(-size, cos.Low, angle.Low), x);
    }

    public static double Acos(double x)
    {
        var size = Math.Abs(x);
        if (!(size <= 1))
            return double.NaN;
        var sin = OtherSide(size);
        var angle = UpperAngle(sin.High, size, backwards: x < 0);
        return angle.High + Fma(x, sin.Low, angle.Low);
    }

    private static DoubleDouble OtherSide(double side) => (1 - DoubleDouble.Product(side, side)).Sqrt();

    private static (double Rise, double Run) IntoSafeRange(double rise, double run)
    {
        if (double.IsInfinity(rise) || double.IsInfinity(run))
            return (double.IsInfinity(rise) ? 1 : 0, double.IsInfinity(run) ? 1 : 0);
        if (rise == 0)
            return (0, 1);
        var scale = TwoTo(rise + run > 1 ? -200 : 200);
        return (rise * scale, run * scale);
    }

    /// <summary>The angle from 0 to π of the point (±run, rise), from the angle within the first octant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble UpperAngle(double rise, double run, bool backwards)
    {
        var steep = rise > run;
        var angle = steep ? OctantAngle(run, rise) : OctantAngle(rise, run);
        var quarters = steep ? 1.0 : backwards ? 2.0 : 0.0;
        var sign = steep == backwards ? 1.0 : -1.0;
        var sum = DoubleDouble.OrderedSum(quarters * HalfPi, sign * angle.High);
        return new(sum.High, sum.Low + Fma(quarters, HalfPiLow, sign * angle.Low));
    }

    /// <summary>atan t = atan c + atan((t − c) / (1 + t c)), with c the nearest 32nd.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble OctantAngle(double rise, double run)
    {
        var slope = rise / run;

        // Near zero the two terms would cancel, so the series is used alone.
        if (slope < 0.0625)
            return new(slope, ArctangentExcess(slope));
        var node = Nearest(slope, 32, out var index) / 32;
        var rest = Fma(-node, run, rise) / Fma(node, rise, run);
        var known = Arctangents.Table[index];
        return new(known.High, rest + (known.Low + ArctangentExcess(rest)));
    }

    /// <summary>atan t − t by Taylor's series, for |t| up to 1/16.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ArctangentExcess(double t)
    {
        var z = t * t;
        var w = z * z;
        return t * z * Fma(w, Fma(w, Fma(z, 1.0 / 13, -1.0 / 11), Fma(z, 1.0 / 9, -1.0 / 7)), Fma(z, 1.0 / 5, -1.0 / 3));
    }

    private static class Arctangents
    {
        /// <summary>atan(j/32).</summary>
        public static readonly DoubleDouble[] Table = Build();

        private static DoubleDouble[] Build()
        {
            var table = new DoubleDouble[33];
            for (var j = 0; j < table.Length; j++)
            {
                DoubleDouble slope = j / 32.0;
                var ofHalfAngle = slope / (1 + (1 + slope * slope).Sqrt());
                table[j] = 2 * DoubleDouble.OddSeries(ofHalfAngle, -(ofHalfAngle * ofHalfAngle));
            }
            return table;
        }
    }
}
