using Provenance.Evolution.Surrogates.Fitting;
using Provenance.Numerics;
using Provenance.Numerics.Dense;

namespace Provenance.Evolution.Surrogates.Models;

/// <summary>
/// Cascade correlation (Fahlman and Lebiere 1990). Units are added one at a time. Each sees the inputs and all the
/// units before it, is trained to covary with the error that remains, and is then frozen.
/// </summary>
internal sealed class CascadeNetwork : Model
{
    private const int Candidates = 4;
    private const int Epochs = 40;
    private const double WeightDecay = 1e-4;
    private const double Ridge = 1e-8;

    /// <summary>Of the samples' standard deviation: below this there is nothing left to learn.</summary>
    private const double SmallestError = 1e-4;

    private readonly List<double[]> units = [];
    private readonly double[] outputWeights;

    public CascadeNetwork(Samples samples, Draws draws)
    {
        var columns = samples.CentredColumns();
        while (true)
        {
            outputWeights = Cholesky.LeastSquares(columns, samples.Values, Ridge);
            double[] errors = [.. samples.Values];
            foreach (var (weight, column) in outputWeights.Zip(columns))
                Kernels.AddScaled(errors, -weight, column);
            var size = Math.Sqrt(Kernels.Dot(errors, errors) / errors.Length);
            if (units.Count == Neuron.CountFor(samples) || size < SmallestError)
                return;

            // Least squares leaves the errors a mean of 0, so a product with them is a covariance.
            var scaled = Array.ConvertAll(errors, error => error / (size * errors.Length));
            var (weights, outputs) = Enumerable.Range(0, Candidates).Select(_ => Train(columns, scaled, draws))
                .MaxBy(unit => Math.Abs(Kernels.Dot(unit.Outputs, scaled)));
            units.Add(weights);
            columns.Add(outputs);
        }
    }

    public override double Predict(double[] point)
    {
        double[] row = [.. Samples.CentredRow(point), .. new double[units.Count]];
        foreach (var weights in units)
            row[weights.Length] = Neuron.Fire(weights, row.AsSpan(0, weights.Length));
        return Kernels.Dot(outputWeights, row);
    }

    private static (double[] Weights, double[] Outputs) Train(List<double[]> columns, double[] errors, Draws draws)
    {
        var outputs = new double[errors.Length];
        var weights = Lbfgs.Minimize(Cost, Neuron.RandomWeights(columns.Count, draws), Epochs, tolerance: 1e-6);
        Neuron.Fire(weights, columns, outputs);
        return (weights, outputs);

        double Cost(double[] trial, double[] gradient)
        {
            Neuron.Fire(trial, columns, outputs);
            var covariance = Kernels.Dot(outputs, errors);
            var penalty = Neuron.Decay(trial, WeightDecay, gradient);
            Neuron.AddGradient(columns, outputs, errors, covariance < 0 ? 1 : -1, gradient);
            return penalty - Math.Abs(covariance);
        }
    }
}
