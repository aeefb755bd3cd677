using Provenance.Evolution.Designs;
using Provenance.Evolution.Operators;

namespace Provenance.Evolution.Tests.ParetoGa;

/// <summary>Tables 4.4 and 4.5 of Thomas (1998).</summary>
public class ChromosomeTests
{
    private static readonly DesignSpace Space = new(
    [
        Variable.Choice("configuration", "1", "2", "3", "4") with { Species = true },
        Variable.Binary("fullness", 0.5, 1, 4),
        Variable.Binary("tipRadius", 0.02, 0.05, 3),
        .. Circulations("hub"),
        .. Circulations("tip"),
        Variable.Binary("intersect", 0.2, 0.8, 3),
        Variable.Binary("ductChord", 0.001, 0.08, 3),
        Variable.Binary("ductLoad", -0.04, 0.1, 3),
    ]);

    [Fact]
    public void The_sample_chromosome_decodes_as_printed_but_for_its_fullness()
    {
        var coding = new BitCoding(Space, continuousBits: 1);
        var codes = "10 0111 010 001 011 110 100 010 111 011 100 101".Split(' ');

        var genes = codes.Select((code, gene) => coding.Decode(gene, Convert.ToInt64(code, 2))).ToArray();

        Assert.Equal(codes.Select(code => code.Length), codes.Select((_, gene) => coding.BitsOf(gene)));
        Assert.Equal("3", Space.SpeciesOf(genes));

        // The table has 0.71, but ordinal 7 of 16 from 0.5 to 1 is 0.5 + 7/30.
        Assert.Equal(0.733, genes[1], 5e-4);
        Assert.Equal([0.0286, 0.0136, 0.0207, 0.0314, 0.0243, 0.0171, 0.0350], genes[2..9].Select(gene => Math.Round(gene, 4)));
        Assert.Equal((0.457, 0.0461, 0.06), (Math.Round(genes[9], 3), Math.Round(genes[10], 4), Math.Round(genes[11], 4)));
    }

    [Fact]
    public void The_chromosome_has_36_bits_of_which_34_can_change_and_the_space_has_its_printed_size()
    {
        Assert.Equal((36, 34), (new BitCoding(Space, 1).Length, new BitCoding(Space, 1, fixedSpecies: true).Length));
        Assert.Equal(1.77e10, Space.Size, 0.005e10);
    }

    private static Variable[] Circulations(string place) =>
    [
        Variable.Binary($"{place}1", 0.01, 0.035, 3),
        Variable.Binary($"{place}2", 0.01, 0.035, 3) with { OnlyFor = ["2", "3", "4"] },
        Variable.Binary($"{place}3", 0.01, 0.035, 3) with { OnlyFor = ["4"] },
    ];
}
