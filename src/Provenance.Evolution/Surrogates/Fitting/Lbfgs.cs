using Provenance.Numerics.Dense;

namespace Provenance.Evolution.Surrogates.Fitting;

/// <summary>
/// Limited-memory BFGS with backtracking (Nocedal 1980). It does a bounded amount of work and returns the best
/// point that it reached, since a rough fit is of use where an exception is not.
/// </summary>
internal static class Lbfgs
{
    private const int Memory = 8;
    private const double LongestStep = 1.5;
    private const double SufficientDecrease = 1e-4;

    /// <summary>Returns the value, infinite where there is none, and fills in the gradient.</summary>
    public delegate double Function(double[] point, double[] gradient);

    /// <param name="calls">The most calls of the function.</param>
    /// <param name="tolerance">It stops once a step gains less than this.</param>
    public static double[] Minimize(Function function, double[] start, int calls, double tolerance)
    {
        var point = start;
        var gradient = new double[start.Length];
        var value = function(point, gradient);
        var history = new List<(double[] Step, double[] Change, double Curvature)>();
        while (double.IsFinite(value))
        {
            var direction = Direction(gradient, history);
            var slope = Kernels.Dot(direction, gradient);
            if (!(slope < 0))
                break;

            var next = point;
            var nextGradient = new double[start.Length];
            var nextValue = value;
            for (var length = Math.Min(1, LongestStep / direction.Max(Math.Abs)); ; length *= 0.3)
            {
                if (--calls <= 0 || -slope * length < 0.01 * tolerance)
                    return point;
                next = Sum(point, length, direction);
                nextValue = function(next, nextGradient);
                if (nextValue <= value + SufficientDecrease * length * slope)
                    break;
            }

            var step = Sum(next, -1, point);
            var change = Sum(nextGradient, -1, gradient);
            if (Kernels.Dot(step, change) is > 1e-30 and var curvature)
                history.Add((step, change, curvature));
            if (history.Count > Memory)
                history.RemoveAt(0);
            if (value - nextValue < tolerance)
                return next;
            point = next;
            gradient = nextGradient;
            value = nextValue;
        }
        return point;
    }

    private static double[] Direction(double[] gradient, List<(double[] Step, double[] Change, double Curvature)> history)
    {
        var direction = Array.ConvertAll(gradient, slope => -slope);
        var shares = new double[history.Count];
        for (var i = history.Count - 1; i >= 0; i--)
        {
            shares[i] = Kernels.Dot(history[i].Step, direction) / history[i].Curvature;
            Kernels.AddScaled(direction, -shares[i], history[i].Change);
        }
        if (history is [.., var last])
            direction = Sum(new double[direction.Length], last.Curvature / Kernels.Dot(last.Change, last.Change), direction);
        for (var i = 0; i < history.Count; i++)
            Kernels.AddScaled(direction, shares[i] - Kernels.Dot(history[i].Change, direction) / history[i].Curvature, history[i].Step);
        return direction;
    }

    private static double[] Sum(double[] first, double factor, double[] second)
    {
        double[] sum = [.. first];
        Kernels.AddScaled(sum, factor, second);
        return sum;
    }
}
