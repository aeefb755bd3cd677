using System.Numerics;
using Provenance.Evolution.Designs;
using Provenance.Numerics;

namespace Provenance.Evolution.Operators;

/// <summary>
/// Designs as strings of bits, one code after another, most significant bit first. The string is
/// derived from the values whenever it is needed, so events hold values and nothing else.
/// </summary>
public sealed class BitCoding
{
    private readonly Domain[] domains;
    private readonly bool gray;

    /// <param name="continuousBits">The resolution that continuous variables get.</param>
    /// <param name="gray">Neighbouring values differ in one bit.</param>
    /// <param name="fixedSpecies">The species takes no bits, so that no cut and no mutation can reach it.</param>
    public BitCoding(DesignSpace space, int continuousBits, bool gray = false, bool fixedSpecies = false)
    {
        Space = space;
        this.gray = gray;
        domains = [.. space.Domains.ToArray().Select(domain => domain.IsContinuous ? domain with { Levels = 1L << continuousBits } : domain)];
        if (fixedSpecies && space.SpeciesGene is { } species)
            domains[species] = domains[species] with { Upper = 0, Levels = 1 };
        Length = Enumerable.Range(0, domains.Length).Sum(BitsOf);
    }

    public DesignSpace Space { get; }

    public int Length { get; }

    public int BitsOf(int gene) => 64 - BitOperations.LeadingZeroCount((ulong)domains[gene].Levels - 1);

    /// <summary>The first code of the nearest value. Where the values are fewer than the codes, some have two.</summary>
    public long Encode(int gene, double value)
    {
        var domain = domains[gene];
        var ordinal = ((domain.NearestLevel(value) << BitsOf(gene)) + domain.Levels - 1) / domain.Levels;
        return gray ? ordinal ^ (ordinal >> 1) : ordinal;
    }

    public double Decode(int gene, long code)
    {
        for (var shift = 1; gray && shift < 64; shift *= 2)
            code ^= code >> shift;
        return domains[gene].ValueAt((code * domains[gene].Levels) >> BitsOf(gene));
    }

    /// <summary>The value with the masked bits of its code flipped. With none, a starting design keeps a value that lies between codes.</summary>
    public double Flip(int gene, double value, long mask) => mask == 0 ? value : Decode(gene, Encode(gene, value) ^ mask);

    public double[] Draw(Draws draws) => Array.ConvertAll(domains, domain => domain.Draw(draws));
}
