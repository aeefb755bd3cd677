using Provenance.Evolution.Decisions;
using Provenance.Numerics;

namespace Provenance.Evolution.Operators;

/// <summary>Flips each bit with a small probability (Goldberg 1989).</summary>
public sealed class BitFlipMutation(BitCoding coding, double probability) : IMutation
{
    public string Name => "bit-flip";

    public IReadOnlyList<GeneChange> Mutate(double[] genes, Draws draws)
    {
        var changes = new List<GeneChange>();
        for (var gene = 0; gene < genes.Length; gene++)
        {
            var bits = coding.BitsOf(gene);
            var before = genes[gene];
            var mask = 0L;
            List<int>? flipped = null;
            for (var bit = 1; bit <= bits; bit++)
            {
                if (!draws.Chance(probability))
                    continue;
                mask |= 1L << (bits - bit);
                (flipped ??= []).Add(bit);
            }

            genes[gene] = coding.Flip(gene, before, mask);
            if (genes[gene] != before)
                changes.Add(new GeneChange(coding.Space.Layout.Names[gene], before, genes[gene], flipped));
        }
        return changes;
    }
}
