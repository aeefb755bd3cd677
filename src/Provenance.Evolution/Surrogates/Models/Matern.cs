using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Provenance.Numerics;
using Provenance.Numerics.Dense;

namespace Provenance.Evolution.Surrogates.Models;

/// <summary>
/// The Matérn 5/2 correlation, (1 + s + s²/3) e^−s with s² = 5 Σ (gap / length scale)² (Rasmussen and Williams 2006).
/// Its matrices stay far better conditioned than the Gaussian's where a search crowds its samples.
/// </summary>
internal sealed class Matern(double[][] columns, double[] lengthScales)
{
    private readonly double[] weights = Array.ConvertAll(lengthScales, scale => 5 / (scale * scale));

    /// <summary>The correlations of a point with the first samples.</summary>
    /// <param name="slopes">If not empty, gets the derivative of each correlation by s².</param>
    public void Correlate(double[] point, Span<double> correlations, Span<double> slopes = default)
    {
        correlations.Clear();
        for (var input = 0; input < columns.Length; input++)
            AddSquaredGaps(correlations, weights[input], columns[input], point[input]);
        for (var i = 0; i < correlations.Length; i++)
        {
            var s = Math.Sqrt(correlations[i]);
            var decay = Portable.Exp(-s);
            correlations[i] = (1 + s + correlations[i] * (1.0 / 3)) * decay;
            if (!slopes.IsEmpty)
                slopes[i] = (1 + s) * decay * (-1.0 / 6);
        }
    }

    /// <summary>Adds Σ factor × ∂s²/∂(log length scale) over the pairs of a point with the first samples.</summary>
    public void AddGradient(double[] point, ReadOnlySpan<double> factors, double[] gradient)
    {
        var lanes = MemoryMarshal.Cast<double, Vector256<double>>(factors);
        for (var input = 0; input < columns.Length; input++)
        {
            var column = columns[input];
            var centre = Vector256.Create(point[input]);
            var partial = Vector256<double>.Zero;
            var samples = MemoryMarshal.Cast<double, Vector256<double>>(column.AsSpan());
            for (var i = 0; i < lanes.Length; i++)
                partial += (samples[i] - centre) * (samples[i] - centre) * lanes[i];
            var sum = Kernels.SumLanes(partial);
            for (var i = 4 * lanes.Length; i < factors.Length; i++)
                sum += (column[i] - point[input]) * (column[i] - point[input]) * factors[i];
            gradient[input] -= 2 * weights[input] * sum;
        }
    }

    private static void AddSquaredGaps(Span<double> sums, double weight, ReadOnlySpan<double> column, double centre)
    {
        var lanes = MemoryMarshal.Cast<double, Vector256<double>>(sums);
        var samples = MemoryMarshal.Cast<double, Vector256<double>>(column);
        var centres = Vector256.Create(centre);
        for (var i = 0; i < lanes.Length; i++)
            lanes[i] += (samples[i] - centres) * (samples[i] - centres) * weight;
        for (var i = 4 * lanes.Length; i < sums.Length; i++)
            sums[i] += (column[i] - centre) * (column[i] - centre) * weight;
    }
}
