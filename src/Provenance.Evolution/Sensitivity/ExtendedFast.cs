using Provenance.Numerics;
using Provenance.Numerics.Dense;

namespace Provenance.Evolution.Sensitivity;

/// <summary>Shares of a quantity's variance over the whole space, from 0 to 1.</summary>
/// <param name="FirstOrder">What the variable causes alone.</param>
/// <param name="Total">What it causes alone and with any others.</param>
public sealed record SensitivityIndex(string Variable, double FirstOrder, double Total);

/// <summary>Turns one quantity's values along search curves into its indices (Saltelli, Tarantola and Chan 1999).</summary>
public sealed class ExtendedFast(SearchCurves curves)
{
    /// <summary>A variable with at least so many samples for each of its values is judged by their means.</summary>
    private const int SamplesPerLevel = 16;

    private readonly (double Sin, double Cos)[] circle =
        [.. Enumerable.Range(0, curves.Samples).Select(point => Portable.SinCos(2 * Math.PI * point / curves.Samples))];

    /// <param name="values">The curves of one or more whole rounds, each with its values in order: NaN where the evaluation failed, but not everywhere.</param>
    /// <returns>The quantity's variance, and the indices of the free variables. A constant has indices of 0.</returns>
    public (double Variance, IReadOnlyList<SensitivityIndex> Indices) Analyze(IEnumerable<(int Curve, double[] Values)> values)
    {
        var spectra = values.Select(curve => SpectrumOf(curve.Curve, Bridged(curve.Values))).ToList();

        // One curve's variance is thrown off where its slow variables move in step, so all the curves' are pooled.
        var variance = spectra.Average(spectrum => spectrum.Whole);
        double Share(IEnumerable<double> parts) => variance > 0 ? Math.Clamp(parts.Average() / variance, 0, 1) : 0;
        return (variance, [.. curves.Space.FreeGenes.Select(gene =>
        {
            var own = spectra.FindAll(spectrum => spectrum.Gene == gene);
            var firstOrder = Share(own.Select(spectrum => spectrum.Own));
            var total = Share(own.Select(spectrum => spectrum.Whole - spectrum.Others));
            return new SensitivityIndex(curves.Space.Layout.Names[gene], firstOrder, Math.Max(firstOrder, total));
        })]);
    }

    /// <summary>Each gap is closed by a straight line between the values on either side.</summary>
    private static double[] Bridged(double[] curve)
    {
        double[] bridged = [.. curve];
        var known = Enumerable.Range(0, curve.Length).Where(point => !double.IsNaN(curve[point])).ToList();
        foreach (var (from, to) in known.Zip([.. known.Skip(1), known[0] + curve.Length]))
        {
            for (var point = from + 1; point < to; point++)
                bridged[point % curve.Length] = curve[from] + (curve[to % curve.Length] - curve[from]) * (point - from) / (to - from);
        }
        return bridged;
    }

    private (int Gene, double Whole, double Own, double Others) SpectrumOf(int number, double[] curve)
    {
        // Measured from the first value, a constant is exactly zero.
        var mean = curve.Average(value => value - curve[0]);
        var centred = Array.ConvertAll(curve, value => value - curve[0] - mean);
        var gene = curves.Space.FreeGenes[number % curves.CurvesPerRound];

        // Steps spread a variable's effect far beyond its first harmonics, but the means at its few values hold all of it.
        var own = curves.Space.Domains[gene] is { IsContinuous: false } domain && domain.Levels * SamplesPerLevel <= curve.Length
            ? curves.Curve(number).Zip(centred).GroupBy(point => point.First[gene], point => point.Second)
                .Sum(level => level.Average() * level.Sum() / curve.Length)
            : Enumerable.Range(1, SearchCurves.Harmonics).Sum(harmonic => VarianceAt(harmonic * curves.Frequency, centred));
        var others = Enumerable.Range(1, curves.Frequency / 2).Sum(frequency => VarianceAt(frequency, centred));
        return (gene, Kernels.Dot(centred, centred) / curve.Length, own, others);
    }

    private double VarianceAt(int frequency, double[] curve)
    {
        var sine = 0.0;
        var cosine = 0.0;
        for (var point = 0; point < curve.Length; point++)
        {
            var (sin, cos) = circle[frequency * point % curve.Length];
            sine = sine + curve[point] * sin / curve.Length;
            cosine = cosine + curve[point] * cos / curve.Length;
        }
        return 2 * (sine * sine + cosine * cosine);
    }
}
