using Provenance.Evolution.Surrogates.Fitting;
using Provenance.Numerics;
using Provenance.Numerics.Dense;

namespace Provenance.Evolution.Surrogates.Models;

/// <summary>The tanh unit that both networks are made of.</summary>
internal static class Neuron
{
    /// <summary>So many that the network has about half as many weights as there are samples.</summary>
    public static int CountFor(Samples samples) => Math.Clamp(samples.Count / (2 * (samples.Inputs + 2)), 2, 24);

    public static double[] RandomWeights(int count, Draws draws) => [.. Enumerable.Range(0, count).Select(_ => draws.Uniform(-3, 3) / Math.Sqrt(count))];

    public static double Fire(ReadOnlySpan<double> weights, ReadOnlySpan<double> inputs) => Tanh(Kernels.Dot(weights, inputs));

    /// <summary>Its output at every sample.</summary>
    public static void Fire(ReadOnlySpan<double> weights, List<double[]> columns, double[] outputs)
    {
        Array.Clear(outputs);
        for (var input = 0; input < columns.Count; input++)
            Kernels.AddScaled(outputs, weights[input], columns[input]);
        for (var i = 0; i < outputs.Length; i++)
            outputs[i] = Tanh(outputs[i]);
    }

    /// <summary>Adds the gradient by its weights of factor × Σ errors × outputs.</summary>
    public static void AddGradient(List<double[]> columns, double[] outputs, double[] errors, double factor, Span<double> gradient)
    {
        Span<double> slopes = outputs.Length <= 1024 ? stackalloc double[outputs.Length] : new double[outputs.Length];
        for (var i = 0; i < outputs.Length; i++)
            slopes[i] = errors[i] * (1 - outputs[i] * outputs[i]);
        for (var input = 0; input < columns.Count; input++)
            gradient[input] += factor * Kernels.Dot(slopes, columns[input]);
    }

    /// <summary>Starts a gradient with that of a penalty on the weights' squares, and returns the penalty.</summary>
    public static double Decay(double[] weights, double strength, double[] gradient)
    {
        Array.Clear(gradient);
        Kernels.AddScaled(gradient, strength, weights);
        return 0.5 * strength * Kernels.Dot(weights, weights);
    }

    // Portable.Tanh spends most of its time on last digits that a network has no use for.
    private static double Tanh(double x) => 1 - 2 / (Portable.Exp(2 * x) + 1);
}
