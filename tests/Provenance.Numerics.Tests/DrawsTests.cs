using MathNet.Numerics.Distributions;

namespace Provenance.Numerics.Tests;

public sealed class DrawsTests
{
    private const int Count = 64_000;

    /// <summary>The known answers published with Salmon et al. (2011): zeros, ones, and the digits of π.</summary>
    [Fact]
    public void Philox_gives_its_published_answers()
    {
        const ulong Ones = ulong.MaxValue;

        Assert.Equal(
            (0x16554d9eca36314cUL, 0xdb20fe9d672d0fdcUL, 0xd7e772cee186176bUL, 0x7e68b68aec7ba23bUL),
            Draws.Philox((0, 0, 0, 0), 0, 0));
        Assert.Equal(
            (0x87b092c3013fe90bUL, 0x438c3c67be8d0224UL, 0x9cc7d7c69cd777b6UL, 0xa09caebf594f0ba0UL),
            Draws.Philox((Ones, Ones, Ones, Ones), Ones, Ones));
        Assert.Equal(
            (0xa528f45403e61d95UL, 0x38c72dbd566e9788UL, 0xa5a1610e72fd18b5UL, 0x57bd43b5e52b7fe6UL),
            Draws.Philox((0x243f6a8885a308d3, 0x13198a2e03707344, 0xa4093822299f31d0, 0x082efa98ec4e6c89), 0x452821e638d01377, 0xbe5466cf34e90c6c));
    }

    [Fact]
    public void Uniform_draws_fill_their_range_evenly()
    {
        var draws = new Draws(1, "test");

        AssertEven(64, _ => (int)(draws.Uniform() * 64));
        AssertEven(10, _ => (int)(draws.Uniform(-3, 7) + 3));
        AssertEven(7, _ => draws.Below(7));
    }

    [Fact]
    public void Every_permutation_is_equally_likely()
    {
        var draws = new Draws(1, "test");
        string[] orders = ["012", "021", "102", "120", "201", "210"];

        AssertEven(6, _ => Array.IndexOf(orders, string.Concat(draws.Permutation(3))));
    }

    [Fact]
    public void Neighbouring_draws_places_purposes_and_seeds_are_independent()
    {
        static int Pair(Draws a, Draws b) => 8 * a.Below(8) + b.Below(8);
        var stream = new Draws(1, "a");

        AssertEven(64, _ => Pair(stream, stream));
        AssertEven(64, i => Pair(new(2 * i, "a"), new(2 * i + 1, "a")));
        AssertEven(64, i => Pair(new(1, "a", i), new(1, "b", i)));
        AssertEven(64, i => Pair(new(1, "a", 2 * i), new(1, "a", 2 * i + 1)));
        AssertEven(64, i => Pair(new(1, "a", i, 0), new(1, "a", i, 1)));
        AssertEven(64, i => Pair(new(1, "a", i + 1, 0), new(1, "a", 0, i + 1)));
    }

    [Fact]
    public void A_place_gives_the_same_draws_whatever_was_drawn_elsewhere()
    {
        var (alone, beside, other) = (new Draws(5, "a", 3, 4), new Draws(5, "a", 3, 4), new Draws(5, "a", 3, 5));
        var expected = Enumerable.Range(0, 9).Select(_ => alone.Bits()).ToList();

        foreach (var bits in expected)
        {
            Assert.NotEqual(bits, other.Bits());
            Assert.Equal(bits, beside.Bits());
        }
    }

    /// <summary>Pearson's test, which also refuses counts that are too even to be random.</summary>
    private static void AssertEven(int cells, Func<int, int> cellOf)
    {
        var counts = new int[cells];
        for (var i = 0; i < Count; i++)
            counts[cellOf(i)]++;
        var expected = (double)Count / cells;
        var statistic = counts.Sum(count => (count - expected) * (count - expected) / expected);

        Assert.InRange(ChiSquared.CDF(cells - 1, statistic), 0.0005, 0.9995);
    }
}
