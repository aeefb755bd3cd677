using Provenance.Evolution.Surrogates.Fitting;
using Provenance.Numerics;
using Provenance.Numerics.Dense;

namespace Provenance.Evolution.Surrogates.Models;

/// <summary>Ordinary Kriging (Sacks et al. 1989; Jones et al. 1998), with a length scale for each input.</summary>
internal sealed class Kriging : Model
{
    /// <summary>Added to the diagonal of the correlations, so that samples which almost coincide leave it positive definite.</summary>
    private const double LeastNugget = 1e-13;

    /// <summary>
    /// While the likelihood is climbed, a sample may be missed by this share of the samples' variance. The nugget alone grows
    /// with the process variance, and would so reward short length scales wherever samples crowd.
    /// </summary>
    private const double Slack = 1e-8;

    private const int LikelihoodCalls = 40;

    /// <summary>In log-likelihood, where a difference of 1 is barely evidence.</summary>
    private const double LikelihoodTolerance = 0.02;

    /// <summary>Of the log length scales about their prior mean. The prior is weak: it only settles what few samples leave open.</summary>
    private const double PriorVariance = 4;

    private readonly Samples samples;
    private readonly Matern kernel;
    private readonly Cholesky factors;
    private readonly double[] weights;
    private readonly double[] onesSolved;
    private readonly double onesNorm;
    private readonly double mean;
    private readonly double processVariance;

    /// <summary>The weighted sum of the squared residuals, over the process variance.</summary>
    private readonly double mismatch;

    /// <param name="room">A square matrix with a row for each sample, which the model keeps.</param>
    /// <param name="slopes">Given while the likelihood is climbed: its lower triangle gets the slopes of <see cref="Matern.Correlate"/>.</param>
    private Kriging(Samples samples, double[] lengthScales, double processVariance, Matrix room, Matrix? slopes)
    {
        this.samples = samples;
        this.processVariance = processVariance;
        LengthScales = lengthScales;
        kernel = new Matern(samples.Columns, lengthScales);
        Cholesky? found = null;
        for (var nugget = LeastNugget; found is null; nugget *= 100)
        {
            for (var i = 0; i < samples.Count; i++)
            {
                kernel.Correlate(samples.Points[i], room.Row(i)[..i], slopes is null ? default : slopes.Row(i)[..i]);
                room[i, i] = 1 + (nugget + (slopes is null ? 0 : Slack / processVariance));
            }
            found = Cholesky.InPlace(room);
        }

        factors = found;
        onesSolved = factors.Solve([.. samples.Values.Select(_ => 1.0)]);
        onesNorm = onesSolved.Sum();
        mean = Kernels.Dot(onesSolved, samples.Values) / onesNorm;
        var residuals = Array.ConvertAll(samples.Values, value => value - mean);
        weights = factors.Solve(residuals);
        mismatch = Kernels.Dot(residuals, weights) / processVariance;
    }

    /// <summary>As shares of each input's range.</summary>
    public IReadOnlyList<double> LengthScales { get; }

    public static Kriging With(Samples samples, double[] lengthScales, double processVariance) =>
        new(samples, lengthScales, processVariance, new Matrix(samples.Count, samples.Count), slopes: null);

    /// <summary>With the most probable length scales and process variance. The scales' prior grows with √inputs, as distances in the cube do.</summary>
    public static Kriging Fit(Samples samples)
    {
        var room = Square();
        var slopes = Square();
        var inverse = Square();
        var prior = 0.5 * Portable.Log(samples.Inputs);

        // The logarithms of the length scales, and last of the process's standard deviation, which starts at its best for those scales.
        double[] start = [.. samples.Columns.Select(_ => prior - 1), 0];
        start[^1] = 0.5 * Portable.Log(Math.Max(At(start, slopes).mismatch / samples.Count, Slack));
        return At(Lbfgs.Minimize(Cost, start, LikelihoodCalls, LikelihoodTolerance), null);

        Matrix Square() => new(samples.Count, samples.Count);

        Kriging At(double[] logs, Matrix? withSlopes) => new(samples, Array.ConvertAll(logs[..^1], Portable.Exp), Portable.Exp(2 * logs[^1]), room, withSlopes);

        double Cost(double[] logs, double[] gradient)
        {
            var cost = 0.0;
            for (var input = 0; input < samples.Inputs; input++)
            {
                gradient[input] = (logs[input] - prior) / PriorVariance;
                cost += 0.5 * gradient[input] * (logs[input] - prior);
            }
            return cost + At(logs, slopes).NegativeLogLikelihood(slopes, inverse, gradient);
        }
    }

    public override double Predict(double[] point)
    {
        Span<double> correlations = samples.Count <= 1024 ? stackalloc double[samples.Count] : new double[samples.Count];
        kernel.Correlate(point, correlations);
        return mean + Kernels.Dot(correlations, weights);
    }

    /// <summary>The mean squared error of <see cref="Predict"/> (Jones et al. 1998).</summary>
    public double Variance(double[] point)
    {
        var correlations = new double[samples.Count];
        kernel.Correlate(point, correlations);
        var whitened = factors.Forward(correlations);
        var bias = 1 - Kernels.Dot(onesSolved, correlations);
        return processVariance * Math.Max(0, 1 - Kernels.Dot(whitened, whitened) + bias * bias / onesNorm);
    }

    /// <summary>Each sample as predicted from all the others with the same length scales, in closed form (Dubrule 1983).</summary>
    public double[] LeaveOneOut()
    {
        var inverse = new Matrix(samples.Count, samples.Count);
        factors.InvertInto(inverse);
        return [.. samples.Values.Select((value, i) =>
            value - weights[i] / Math.Max(1e-100, Kernels.Dot(inverse.Row(i)[i..], inverse.Row(i)[i..]) - onesSolved[i] * onesSolved[i] / onesNorm))];
    }

    /// <summary>
    /// With the mean at its best. Adds its gradient by the log length scales, and sets that by the log deviation (Rasmussen and Williams 2006).
    /// </summary>
    private double NegativeLogLikelihood(Matrix slopes, Matrix inverse, double[] gradient)
    {
        factors.InvertInto(inverse);
        gradient[^1] = samples.Count - mismatch;
        for (var i = 0; i < samples.Count; i++)
        {
            gradient[^1] -= Slack / processVariance * (Kernels.Dot(inverse.Row(i)[i..], inverse.Row(i)[i..]) - weights[i] * weights[i] / processVariance);
            var row = slopes.Row(i)[..i];
            for (var j = 0; j < i; j++)
                row[j] *= Kernels.Dot(inverse.Row(i)[i..], inverse.Row(j)[i..]) - weights[i] * weights[j] / processVariance;
            kernel.AddGradient(samples.Points[i], row, gradient);
        }
        return 0.5 * (mismatch + samples.Count * Portable.Log(processVariance) + factors.LogDeterminant());
    }
}
