using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Provenance.Numerics.Tests;

public sealed class PortableTests
{
    private static readonly double[] Edges =
    [
        0, 0.5, 1, 2, 3, 709.78, 710.4, 745.1, 1e-310, double.Epsilon, double.MaxValue, double.PositiveInfinity, double.NaN,
    ];

    public static TheoryData<string> Names => [.. Function.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Results_are_within_two_ulp_of_the_exact_value(string name)
    {
        var samples = int.TryParse(Environment.GetEnvironmentVariable("ULP_SAMPLES"), out var asked) ? asked : 600;
        var (function, draws, worst) = (Function.All[name], new Draws(1, name), 0.0);
        while (samples > 0)
        {
            var (x, y) = Function.Arguments(draws);
            if (!double.IsFinite(x + y) || !IsOrdinary(function.Platform(x, y)))
                continue;
            var error = Exact.UlpsBetween(function.Ours(x, y), function.Reference(Exact.Of(x), Exact.Of(y)));
            Assert.True(error < 2, $"{name}({x:R}, {y:R}) is {error} ulp off");
            worst = Math.Max(worst, error);
            samples--;
        }
        TestContext.Current.TestOutputHelper?.WriteLine($"{name}: {worst:F2} ulp");
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Zeros_infinities_and_NaN_are_treated_as_in_C(string name)
    {
        var function = Function.All[name];
        double[] signed = [.. Edges, .. Edges.Select(edge => -edge)];
        foreach (var (x, y) in signed.SelectMany(x => signed.Select(y => (x, y))))
        {
            var (expected, actual) = (function.Platform(x, y), function.Ours(x, y));
            var agrees = IsOrdinary(expected)
                ? Math.Abs(actual - expected) <= 1e-15 * Math.Abs(expected) + double.Epsilon
                : expected.Equals(actual) && (double.IsNaN(expected) || double.IsNegative(expected) == double.IsNegative(actual));
            Assert.True(agrees, $"{name}({x:R}, {y:R}) is {actual:R}, not {expected:R}");
        }
    }

    [Fact]
    public void The_double_nearest_to_a_multiple_of_half_pi_keeps_its_digits()
    {
        var x = Math.ScaleB(6381956970095103, 797);

        Assert.InRange(Exact.UlpsBetween(Portable.Cos(x), Exact.Cos(Exact.Of(x))), 0, 1);
    }

    [Fact]
    public void Results_that_a_double_holds_are_exact()
    {
        for (var n = 1.0; n <= 15; n++)
        {
            Assert.Equal(n * n * n, Portable.Pow(n, 3));
            Assert.Equal(-n, Portable.Cbrt(-n * n * n));
            Assert.Equal(n, Portable.Log10(Portable.PowInt(10, (int)n)));
            Assert.Equal(5 * n, Portable.Hypot(3 * n, 4 * n));
        }
    }

    [Theory]
    [InlineData(-3, 5, -243)]
    [InlineData(2, -3, 0.125)]
    [InlineData(double.NaN, 0, 1)]
    [InlineData(-1, int.MinValue, 1)]
    public void Whole_powers_multiply_out(double x, int exponent, double expected) => Assert.Equal(expected, Portable.PowInt(x, exponent));

    [Fact]
    public void SinCos_has_the_bits_of_Sin_and_Cos()
    {
        var draws = new Draws(2, "angles");
        for (var i = 0; i < 20_000; i++)
        {
            var (x, _) = Function.Arguments(draws);
            Assert.Equal((Portable.Sin(x), Portable.Cos(x)), Portable.SinCos(x));
        }
    }

    /// <summary>Every fingerprint rests on these bits. If this fails, undo the change; do not pin the new hash.</summary>
    [Fact]
    public void Four_million_results_have_not_drifted()
    {
        var draws = new Draws(3, "drift");
        var arguments = Enumerable.Range(0, 250_000).Select(_ => Function.Arguments(draws)).ToArray();
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var function in Function.All.Values)
        {
            // Processors differ in the sign and payload of a NaN, which never enters a record.
            var results = Array.ConvertAll(arguments, at => function.Ours(at.X, at.Y) is var result && double.IsNaN(result) ? 0 : result);
            hash.AppendData(MemoryMarshal.AsBytes(results.AsSpan()));
        }

        Assert.Equal("ce78958e69673b5cb5d117b6943268857e75663d128a609346514f8aab4499e0", Convert.ToHexStringLower(hash.GetCurrentHash()));
    }

    private static bool IsOrdinary(double value) => double.IsFinite(value) && value != 0;
}
