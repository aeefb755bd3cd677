using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Provenance.Numerics.Dense;

/// <summary>Vector operations whose order of additions is fixed, whatever instructions the machine has.</summary>
public static class Kernels
{
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        RequireSameLength(left.Length, right.Length);
        var x = MemoryMarshal.Cast<double, Vector256<double>>(left);
        var y = MemoryMarshal.Cast<double, Vector256<double>>(right);
        Vector256<double> a = default, b = default, c = default, d = default;
        var i = 0;
        for (; i + 4 <= x.Length; i += 4)
        {
            a = Vector256.FusedMultiplyAdd(x[i], y[i], a);
            b = Vector256.FusedMultiplyAdd(x[i + 1], y[i + 1], b);
            c = Vector256.FusedMultiplyAdd(x[i + 2], y[i + 2], c);
            d = Vector256.FusedMultiplyAdd(x[i + 3], y[i + 3], d);
        }
        for (; i < x.Length; i++)
            a = Vector256.FusedMultiplyAdd(x[i], y[i], a);
        var sum = SumLanes(a + b + (c + d));
        for (i *= 4; i < left.Length; i++)
            sum = Math.FusedMultiplyAdd(left[i], right[i], sum);
        return sum;
    }

    /// <summary>target += factor × source.</summary>
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        RequireSameLength(target.Length, source.Length);
        var y = MemoryMarshal.Cast<double, Vector256<double>>(target);
        var x = MemoryMarshal.Cast<double, Vector256<double>>(source);
        var scale = Vector256.Create(factor);
        for (var i = 0; i < y.Length; i++)
            y[i] = Vector256.FusedMultiplyAdd(scale, x[i], y[i]);
        for (var i = 4 * y.Length; i < target.Length; i++)
            target[i] = Math.FusedMultiplyAdd(factor, source[i], target[i]);
    }

    public static double SumLanes(Vector256<double> lanes) => lanes[0] + lanes[1] + (lanes[2] + lanes[3]);

    private static void RequireSameLength(int first, int second)
    {
        if (first != second)
            throw new ArgumentException($"The vectors differ in length: {first} and {second}.");
    }
}
