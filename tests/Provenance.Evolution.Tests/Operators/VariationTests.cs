using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Operators;
using Provenance.Numerics;

namespace Provenance.Evolution.Tests.Operators;

public class VariationTests
{
    private static readonly ParentsCrossed Record = new(1, 1, [1, 2], "", 1, 0);
    private static readonly DesignSpace Wide = new([Variable.Continuous("x", -1000, 1000)]);

    [Fact]
    public void Far_from_the_bounds_SBX_keeps_the_mean_and_spreads_as_Deb_and_Agrawal_derive()
    {
        var spreads = new List<double>();
        for (var i = 0; i < 20_000; i++)
        {
            double[] first = [-1], second = [1];
            if (new SimulatedBinaryCrossover(Wide, index: 2).Cross(first, second, new Draws(i, "sbx"), Record).Blended is null)
                continue;
            Assert.Equal(0, first[0] + second[0], 1e-9);
            spreads.Add(Math.Abs(first[0]));
        }

        // P(β < b) is b^(η+1) / 2 below 1, and 1 − b^−(η+1) / 2 above.
        Assert.Equal(0.5, spreads.Count / 20_000.0, 0.015);
        Assert.Equal(0.5 * Math.Pow(0.7, 3), spreads.Count(spread => spread < 0.7) / (double)spreads.Count, 0.015);
        Assert.Equal(1 - 0.5 / 8, spreads.Count(spread => spread < 2) / (double)spreads.Count, 0.015);
    }

    [Fact]
    public void Polynomial_mutation_moves_by_the_range_over_the_index_plus_two_on_average()
    {
        var mutation = new PolynomialMutation(Wide, probability: 1, index: 20);
        var moves = Enumerable.Range(0, 20_000).Select(i => mutation.Mutate([0], new Draws(i, "mutation"))[0].To).ToList();

        Assert.Equal(2000.0 / 22, moves.Average(Math.Abs), 2.0);
        Assert.Equal(0, moves.Average(), 3.0);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_value_has_a_code_and_every_code_a_value(bool gray)
    {
        var coding = new BitCoding(new DesignSpace([Variable.Integer("blades", 3, 7), Variable.Continuous("x", 0, 15)]), continuousBits: 4, gray);

        Assert.Equal(7, coding.Length);
        Assert.Equal([3.0, 4, 5, 6, 7], Enumerable.Range(0, 8).Select(code => coding.Decode(0, code)).Distinct().Order());
        Assert.All(Enumerable.Range(3, 5), blades => Assert.Equal(blades, coding.Decode(0, coding.Encode(0, blades))));
        Assert.Equal(gray ? 0b1100 : 0b1000, coding.Encode(1, 8));
    }

    [Fact]
    public void Single_point_crossover_exchanges_the_bits_after_the_cut()
    {
        var coding = new BitCoding(new DesignSpace([Variable.Binary("a", 0, 15, 4), Variable.Binary("b", 0, 15, 4)]), 10);
        var cuts = new HashSet<int>();
        for (var i = 0; i < 100; i++)
        {
            double[] zeros = [0, 0], ones = [15, 15];
            var cut = new SinglePointCrossover(coding).Cross(zeros, ones, new Draws(i, "cut"), Record).Cut!.Value;
            Assert.Equal(((1 << (8 - cut)) - 1, 256 - (1 << (8 - cut))), ((int)(16 * zeros[0] + zeros[1]), (int)(16 * ones[0] + ones[1])));
            cuts.Add(cut);
        }
        Assert.Equal(Enumerable.Range(1, 7), cuts.Order());
    }
}
