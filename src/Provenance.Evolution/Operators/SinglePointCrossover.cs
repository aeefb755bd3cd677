using Provenance.Evolution.Decisions;
using Provenance.Numerics;

namespace Provenance.Evolution.Operators;

/// <summary>Cuts both strings of bits at one random place and exchanges the tails (Goldberg 1989).</summary>
public sealed class SinglePointCrossover(BitCoding coding) : ICrossover
{
    public string Name => "single-point";

    public ParentsCrossed Cross(double[] first, double[] second, Draws draws, ParentsCrossed record)
    {
        if (coding.Length < 2)
            return record;

        var cut = 1 + draws.Below(coding.Length - 1);
        List<string>? blended = null, exchanged = null;
        for (int gene = 0, end = 0; gene < first.Length; gene++)
        {
            end += coding.BitsOf(gene);
            var a = first[gene];
            var b = second[gene];
            var tailBits = end - cut;
            if (tailBits <= 0 || a == b)
                continue;

            if (tailBits >= coding.BitsOf(gene))
            {
                (first[gene], second[gene]) = (b, a);
                (exchanged ??= []).Add(coding.Space.Layout.Names[gene]);
                continue;
            }
            var differing = (coding.Encode(gene, a) ^ coding.Encode(gene, b)) & ((1L << tailBits) - 1);
            (first[gene], second[gene]) = (coding.Flip(gene, a, differing), coding.Flip(gene, b, differing));
            if (first[gene] != a || second[gene] != b)
                blended = [coding.Space.Layout.Names[gene]];
        }
        return record with { Cut = cut, Blended = blended, Exchanged = exchanged };
    }
}
