using Provenance.Evolution.Surrogates.Fitting;
using Provenance.Numerics;
using Provenance.Numerics.Dense;

namespace Provenance.Evolution.Surrogates.Models;

/// <summary>One hidden layer and a linear output, with every weight trained at once on the back-propagated squared error.</summary>
internal sealed class FeedForwardNetwork : Model
{
    private const int Epochs = 600;
    private const double WeightDecay = 1e-6;

    private readonly int units;
    private readonly int inputs;

    /// <summary>For each unit its inputs' weights and then its output's; last, the output's bias.</summary>
    private readonly double[] weights;

    public FeedForwardNetwork(Samples samples, Draws draws)
    {
        var columns = samples.CentredColumns();
        units = Neuron.CountFor(samples);
        inputs = columns.Count;
        var outputs = Enumerable.Range(0, units).Select(_ => new double[samples.Count]).ToArray();
        double[] start = [.. outputs.SelectMany(_ => Neuron.RandomWeights(inputs, draws).Append(draws.Uniform(-0.1, 0.1))), 0];
        weights = Lbfgs.Minimize(Cost, start, Epochs, tolerance: 1e-9);

        double Cost(double[] trial, double[] gradient)
        {
            var errors = Array.ConvertAll(samples.Values, value => trial[^1] - value);
            for (var unit = 0; unit < units; unit++)
            {
                Neuron.Fire(trial.AsSpan(Start(unit), inputs), columns, outputs[unit]);
                Kernels.AddScaled(errors, trial[Start(unit) + inputs], outputs[unit]);
            }

            var penalty = Neuron.Decay(trial, WeightDecay, gradient);
            for (var unit = 0; unit < units; unit++)
            {
                Neuron.AddGradient(columns, outputs[unit], errors, trial[Start(unit) + inputs] / samples.Count, gradient.AsSpan(Start(unit), inputs));
                gradient[Start(unit) + inputs] += Kernels.Dot(errors, outputs[unit]) / samples.Count;
            }
            gradient[^1] += errors.Average();
            return penalty + 0.5 * Kernels.Dot(errors, errors) / samples.Count;
        }
    }

    public override double Predict(double[] point)
    {
        var row = Samples.CentredRow(point);
        var sum = weights[^1];
        for (var unit = 0; unit < units; unit++)
            sum += weights[Start(unit) + inputs] * Neuron.Fire(weights.AsSpan(Start(unit), inputs), row);
        return sum;
    }

    private int Start(int unit) => unit * (inputs + 1);
}
