using System.Numerics;

namespace Provenance.Numerics.Tests;

/// <summary>An elementary function three ways: ours, the platform's and the exact one.</summary>
internal sealed record Function(
    Func<double, double, double> Ours, Func<double, double, double> Platform, Func<BigInteger, BigInteger, BigInteger> Reference)
{
    public static readonly SortedDictionary<string, Function> All = new(StringComparer.Ordinal)
    {
        ["Exp"] = Unary(Portable.Exp, Math.Exp, Exact.Exp),
        ["Log"] = Unary(Portable.Log, Math.Log, Exact.Log),
        ["Log10"] = Unary(Portable.Log10, Math.Log10, x => Exact.Over(Exact.Log(x), Exact.Log(Exact.Of(10)))),
        ["Sin"] = Unary(Portable.Sin, Math.Sin, Exact.Sin),
        ["Cos"] = Unary(Portable.Cos, Math.Cos, Exact.Cos),
        ["Tan"] = Unary(Portable.Tan, Math.Tan, x => Exact.Over(Exact.Sin(x), Exact.Cos(x))),
        ["Asin"] = Unary(Portable.Asin, Math.Asin, x => Exact.Atan2(x, Exact.OtherSide(x))),
        ["Acos"] = Unary(Portable.Acos, Math.Acos, x => Exact.Atan2(Exact.OtherSide(x), x)),
        ["Atan"] = Unary(Portable.Atan, Math.Atan, x => Exact.Atan2(x, Exact.One)),
        ["Sinh"] = Unary(Portable.Sinh, Math.Sinh, Exact.Sinh),
        ["Cosh"] = Unary(Portable.Cosh, Math.Cosh, Exact.Cosh),
        ["Tanh"] = Unary(Portable.Tanh, Math.Tanh, Tanh),
        ["Cbrt"] = Unary(Portable.Cbrt, Math.Cbrt, Exact.Cbrt),
        ["Atan2"] = new(Portable.Atan2, Math.Atan2, Exact.Atan2),
        ["Hypot"] = new(Portable.Hypot, double.Hypot, Exact.Hypot),
        ["Pow"] = new(Portable.Pow, Math.Pow, Pow),
    };

    /// <summary>Arguments of every size, with many near 1, near multiples of π/2 and near overflow of a power.</summary>
    public static (double X, double Y) Arguments(Draws draws)
    {
        var x = Any(draws);
        return draws.Below(3) switch
        {
            0 => (x, Any(draws)),
            1 => (x, x * draws.Uniform(-20, 20)),
            _ => (Math.Abs(x), draws.Uniform(-745, 710) / Portable.Log(Math.Abs(x))),
        };
    }

    private static double Any(Draws draws) => draws.Below(6) switch
    {
        0 => BitConverter.UInt64BitsToDouble(draws.Bits()),
        1 => draws.Uniform(-1, 1),
        2 => draws.Uniform(-750, 750),
        3 => Math.ScaleB(draws.Uniform(-2, 2), draws.Below(36) - 12),
        4 => 1 + Math.ScaleB(draws.Uniform(-1, 1), -draws.Below(50)),
        _ => (1 + draws.Below(1 << draws.Below(30))) * (Math.PI / 2),
    };

    private static BigInteger Tanh(BigInteger x) =>
        BigInteger.Abs(x) > 100 * Exact.One ? x.Sign * Exact.One : Exact.Over(Exact.Sinh(x), Exact.Cosh(x));

    private static BigInteger Pow(BigInteger x, BigInteger y) =>
        Exact.Exp(Exact.Times(y, Exact.Log(BigInteger.Abs(x)))) * (x < 0 && !(y / Exact.One).IsEven ? -1 : 1);

    private static Function Unary(Func<double, double> ours, Func<double, double> platform, Func<BigInteger, BigInteger> reference) =>
        new((x, _) => ours(x), (x, _) => platform(x), (x, _) => reference(x));
}
