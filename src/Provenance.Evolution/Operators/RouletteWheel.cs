using Provenance.Evolution.Decisions;

namespace Provenance.Evolution.Operators;

/// <summary>Picks each entrant with a probability in proportion to its weight. If all weights are zero, all are equally likely.</summary>
public sealed class RouletteWheel
{
    private readonly IReadOnlyList<Standing> entrants;
    private readonly double[] weights;
    private readonly double[] cumulative;

    public RouletteWheel(IReadOnlyList<Standing> entrants, IEnumerable<double> weights)
    {
        this.entrants = entrants;
        this.weights = [.. weights];
        if (Array.TrueForAll(this.weights, weight => weight == 0))
            Array.Fill(this.weights, 1);

        var total = 0.0;
        cumulative = Array.ConvertAll(this.weights, weight => total += weight);
    }

    /// <param name="draw">From 0 up to, but not including, 1.</param>
    public Contest Spin(double draw)
    {
        // The first slot that ends beyond the pointer, which cannot be one of no width.
        var pointer = Math.Min(draw * cumulative[^1], Math.BitDecrement(cumulative[^1]));
        var low = 0;
        var high = cumulative.Length - 1;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = cumulative[middle] > pointer ? (low, middle) : (middle + 1, high);
        }
        return new Contest(entrants[low].Variant, [entrants[low] with { Share = weights[low] / cumulative[^1] }], Rules.Roulette, draw);
    }
}
