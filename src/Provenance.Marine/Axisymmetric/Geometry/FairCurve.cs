using MathNet.Numerics.Interpolation;

namespace Provenance.Marine.Axisymmetric.Geometry;

/// <summary>
/// A cubic spline that keeps the shape of its table: level where the table is level, and without overshoot where it
/// rises or falls. A parabola is reproduced exactly.
/// </summary>
internal sealed class FairCurve
{
    private readonly CubicSpline spline;

    public FairCurve(double[] x, double[] y)
    {
        var level = Enumerable.Range(0, x.Length - 1).Select(i => y[i] == y[i + 1] && !StraddlesCrest(x, y, i)).ToArray();
        var slopes = new double[x.Length];
        for (var first = 0; first < level.Length; first++)
        {
            var last = first;
            while (last < level.Length && !level[last])
                last++;
            if (last > first)
                FitRun(x, y, first, last, slopes);
            first = last;
        }
        for (var i = 0; i < x.Length; i++)
            slopes[i] = WithoutOvershoot(x, y, i, slopes[i]);
        spline = CubicSpline.InterpolateHermiteSorted(x, y, slopes);
    }

    public double At(double x) => spline.Interpolate(x);

    // Two equal values one ordinary step apart lie either side of a crest; further apart, they bound a level stretch.
    private static bool StraddlesCrest(double[] x, double[] y, int i) =>
        i > 0 && i + 2 < x.Length && y[i - 1] < y[i] && y[i + 2] < y[i + 1]
        && x[i + 1] - x[i] <= 1.5 * Math.Max(x[i] - x[i - 1], x[i + 2] - x[i + 1]);

    private static void FitRun(double[] x, double[] y, int first, int last, double[] slopes)
    {
        var startsFree = first == 0;
        var endsFree = last == x.Length - 1;
        var run = CubicSpline.InterpolateBoundariesSorted(
            x[first..(last + 1)], y[first..(last + 1)], End(startsFree), 0, End(endsFree), 0);
        for (var i = startsFree ? first : first + 1; i <= (endsFree ? last : last - 1); i++)
            slopes[i] = run.Differentiate(x[i]);

        static SplineBoundaryCondition End(bool free) =>
            free ? SplineBoundaryCondition.ParabolicallyTerminated : SplineBoundaryCondition.FirstDerivative;
    }

    // Hyman (1983): a cubic is monotone if neither end slope exceeds three times its chord's. Chords that touch a
    // crest set no bound, so that the curve may pass over it.
    private static double WithoutOvershoot(double[] x, double[] y, int node, double slope)
    {
        for (var chord = Math.Max(node - 1, 0); chord <= Math.Min(node, x.Length - 2); chord++)
        {
            var rise = Rise(chord);
            var touchesCrest = (Rise(chord - 1) > 0 && rise <= 0) || (rise >= 0 && Rise(chord + 1) < 0);
            if (!touchesCrest)
                slope = Math.Clamp(slope, Math.Min(0, 3 * rise), Math.Max(0, 3 * rise));
        }
        return slope;

        double Rise(int i) => i < 0 || i + 1 >= x.Length ? 0 : (y[i + 1] - y[i]) / (x[i + 1] - x[i]);
    }
}
