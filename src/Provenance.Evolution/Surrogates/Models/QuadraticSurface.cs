using Provenance.Evolution.Surrogates.Fitting;

namespace Provenance.Evolution.Surrogates.Models;

/// <summary>A second-order polynomial by least squares (Box and Wilson 1951). With too few samples it drops the cross terms, and then the squares.</summary>
internal sealed class QuadraticSurface : Model
{
    private const double Ridge = 1e-12;

    /// <summary>Pairs of positions in <see cref="Samples.CentredRow"/>, whose first entry is 1.</summary>
    private readonly List<(int First, int Second)> terms;
    private readonly double[] coefficients;

    public QuadraticSurface(Samples samples)
    {
        var columns = samples.CentredColumns();
        var inputs = Enumerable.Range(1, samples.Inputs);
        terms = [(0, 0), .. inputs.Select(i => (0, i))];
        if (samples.Count > 1 + 2 * samples.Inputs)
            terms.AddRange(inputs.Select(i => (i, i)));
        if (samples.Count > (samples.Inputs + 1L) * (samples.Inputs + 2) / 2)
            terms.AddRange(inputs.SelectMany(i => Enumerable.Range(1, i - 1).Select(j => (j, i))));
        var products = terms.ConvertAll(term => columns[term.First].Zip(columns[term.Second], (a, b) => a * b).ToArray());
        coefficients = Cholesky.LeastSquares(products, samples.Values, Ridge);
    }

    public override double Predict(double[] point)
    {
        var row = Samples.CentredRow(point);
        var sum = 0.0;
        for (var i = 0; i < coefficients.Length; i++)
            sum += coefficients[i] * row[terms[i].First] * row[terms[i].Second];
        return sum;
    }
}
