using Provenance.Numerics.Dense;

namespace Provenance.Marine.Cavitation.Sheets;

/// <summary>
/// Finds where a cavity that detaches at one station closes. The dynamic condition for each length is a leading block of
/// one matrix, so a single LU factorisation without pivoting serves every length.
/// </summary>
internal sealed class CavityClosure
{
    private readonly Matrix factors;

    // The sum of the sources, which is the thickness left at the end, for a unit of each forward-substituted term.
    private readonly double[] opening;

    /// <param name="influence">The strip's own: a row for each station and a column for each source.</param>
    public CavityClosure(Matrix influence, int detachment)
    {
        var size = influence.Rows - detachment;
        factors = Matrix.From(size, size, (station, source) => influence[detachment + station, detachment + source]);
        opening = new double[size];
        for (var k = 0; k < size; k++)
        {
            var sum = 1.0;
            for (var i = 0; i < k; i++)
                sum -= factors[i, k] * opening[i];
            opening[k] = sum / factors[k, k];
            for (var i = k + 1; i < size; i++)
            {
                factors[i, k] /= factors[k, k];
                Kernels.AddScaled(factors.Row(i)[(k + 1)..], -factors[i, k], factors.Row(k)[(k + 1)..]);
            }
        }
    }

    /// <summary>The shortest cavity that closes, blended from the two whole numbers of stations on either side.</summary>
    /// <param name="needed">From the detachment on, the change of speed that brings each station to vapour pressure.</param>
    /// <returns>Its sources, and its length in stations, which is all of them if it stays open.</returns>
    public (double[] Sources, double Length) Solve(ReadOnlySpan<double> needed)
    {
        var terms = new double[needed.Length];
        var count = 0;
        var thickness = 0.0;
        var share = 1.0;
        while (count < terms.Length && share == 1)
        {
            var term = needed[count] - Kernels.Dot(factors.Row(count)[..count], terms.AsSpan(0, count));
            var growth = opening[count] * term;
            if (thickness + growth < 0)
                share = thickness / -growth;
            thickness += growth;
            terms[count++] = share * term;
        }
        for (var k = count - 1; k >= 0; k--)
            terms[k] = (terms[k] - Kernels.Dot(factors.Row(k)[(k + 1)..count], terms.AsSpan(k + 1, count - k - 1))) / factors[k, k];
        return (terms[..count], count - 1 + share);
    }
}
