using Provenance.Evolution.Designs;
using Provenance.Numerics;

namespace Provenance.Evolution.Sensitivity;

/// <summary>
/// The sampling of extended FAST (Saltelli, Tarantola and Chan 1999). Along a closed curve one variable sweeps its
/// range quickly and the others slowly. A round has a curve for each free variable, and every curve has phases of its own.
/// </summary>
public sealed class SearchCurves(DesignSpace space, long seed, int samples)
{
    public const int FewestSamples = 65;
    public const int MostSamples = 10_001;

    /// <summary>The multiples of a variable's frequency that count as its own effect.</summary>
    public const int Harmonics = 4;

    public DesignSpace Space => space;

    public int Samples => samples;

    public int CurvesPerRound => Math.Max(1, space.FreeGenes.Count);

    public int DesignsPerRound => CurvesPerRound * samples;

    /// <summary>That of the variable under study: the highest whose harmonics the samples resolve.</summary>
    public int Frequency => (samples - 1) / (2 * Harmonics);

    /// <summary>The designs of a curve in their order along it. Curves are counted from 0, through all the rounds.</summary>
    public double[][] Curve(int curve) => [.. Enumerable.Range(0, samples).Select(DesignsOn(curve))];

    /// <summary>
    /// All designs from a place on, without end. Each curve's come shuffled, so that a small space is soon covered,
    /// and a spell of failures leaves small gaps.
    /// </summary>
    public IEnumerable<double[]> From(int place)
    {
        for (var (curve, skipped) = Math.DivRem(place, samples); ; (curve, skipped) = (curve + 1, 0))
        {
            foreach (var genes in new Draws(seed, "curve-order", curve).Permutation(samples).Skip(skipped).Select(DesignsOn(curve)))
                yield return genes;
        }
    }

    private Func<int, double[]> DesignsOn(int curve)
    {
        var draws = new Draws(seed, "search-curve", curve);
        var others = space.FreeGenes.Where((_, place) => place != curve % CurvesPerRound).ToList();
        var frequencies = Enumerable.Repeat(Frequency, space.Count).ToArray();

        // Those of the others' harmonics that pass half the frequency inflate the total index. So the others go at half
        // the paper's limit, unless they need the room to differ. Their frequencies are dealt anew for each curve.
        var highest = Math.Clamp(others.Count, Frequency / (4 * Harmonics), Frequency / (2 * Harmonics));
        foreach (var (gene, place) in others.Zip(draws.Permutation(others.Count)))
            frequencies[gene] = highest - place % highest;
        var phases = Array.ConvertAll(frequencies, _ => draws.Uniform());

        // A triangular wave, ½ + arcsin(sin θ) / π, spends equally long at every value.
        return point => [.. frequencies.Select((frequency, gene) =>
            space.Domains[gene].At(Math.Abs(2 * (((double)(frequency * point % samples) / samples + phases[gene]) % 1) - 1)))];
    }
}
