using MathNet.Numerics;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Numerics;

namespace Provenance.Marine.Propellers.Parametric;

/// <summary>The parametric blade nearest to a given one, by least squares, with the root-mean-square of what it misses.</summary>
/// <param name="ChordError">In c / D.</param>
/// <param name="PitchError">In P / D.</param>
public sealed record BladeFit(ParametricBlade Blade, double ChordError, double PitchError, double SkewErrorDeg, double CamberError)
{
    private const int Samples = 32;

    public static BladeFit To(Propeller propeller)
    {
        var hub = propeller.HubRadius;
        double[] shares = [.. Enumerable.Range(0, Samples + 1).Select(i => (double)i / Samples)];
        BladeSection[] Sample(Propeller blade) => [.. shares.Select(share => blade.At(hub + (propeller.TipRadius - hub) * share))];
        var given = Sample(propeller);

        // The curve through the table misses a tip without chord by a rounding error, and no thickness can be set against that.
        var tipChord = propeller.Sections[^1].Chord == 0 ? 0 : given[^1].Chord;
        var roundTip = given[^1].Chord < given.Max(section => section.Chord) / 2;
        var (_, chord) = FitPeaked(given, section => section.Chord, tipChord, roundTip);
        var (peakPitch, pitch) = FitPeaked(given, section => section.Pitch, given[^1].Pitch, roundTip: false);
        var (hubCamber, camberRise) = Fit.Line(shares, [.. given.Select(section => section.Camber)]);
        var (hubThickness, thicknessRise) = Fit.Line(shares, [.. given.Select(section => section.Thickness * section.Chord)]);
        var rakeSlope = Fit.Line([.. given.Select(section => section.Radius / 2)], [.. given.Select(section => section.Rake)]).B;
        var blade = new ParametricBlade(
            propeller.Blades, hub, propeller.AreaRatio, chord, peakPitch, pitch, FitSkew(given, shares), Portable.Atan(rakeSlope) * 180 / Math.PI,
            hubCamber, hubCamber + camberRise, hubThickness, Math.Max(hubThickness + thicknessRise, hubThickness / 50));

        var fitted = Sample(blade.ToPropeller());
        double Miss(Func<BladeSection, BladeSection, double> difference) => Math.Sqrt(given.Zip(fitted, difference).Average(miss => miss * miss));
        return new BladeFit(
            blade, Miss((a, b) => a.Chord - b.Chord), Miss((a, b) => a.Pitch - b.Pitch),
            Miss((a, b) => a.SkewDeg - given[0].SkewDeg - b.SkewDeg), Miss((a, b) => a.Camber - b.Camber));
    }

    // As in the paper, the curve passes through the hub, the maximum and the tip. The rest is its shape between them.
    private static (double Peak, PeakedCurve Curve) FitPeaked(BladeSection[] given, Func<BladeSection, double> value, double atTip, bool roundTip)
    {
        var hub = given[0].Radius;
        var peak = given.Max(value);
        PeakedCurve Curve(double[] x) => new(
            1 - value(given[0]) / peak, hub + (1 - hub) * x[0], 1 - atTip / peak, x[1], roundTip ? 1 : x[2], roundTip ? x[2] : 1);
        double[] start = [(given.MaxBy(value)!.Radius - hub) / (1 - hub), PeakedCurve.ParabolicCorner, PeakedCurve.EllipticWeight];
        return (peak, Curve(LeastSquares(start, x => given.Select(section => peak * Curve(x).At(section.Radius, hub) - value(section)))));
    }

    private static SkewCurve FitSkew(BladeSection[] given, double[] shares)
    {
        var widest = 2 * (given.Max(section => section.SkewDeg) - given.Min(section => section.SkewDeg));
        SkewCurve Curve(double[] x) => new(widest * x[0], widest * x[0] * (x[1] - 0.5));
        return Curve(LeastSquares([0.5, 0.75], x => shares.Select(Curve(x).Along()).Zip(given, (skew, section) => skew + given[0].SkewDeg - section.SkewDeg)));
    }

    // A compass search inside the unit cube: it needs no derivatives, and keeps to the bounds.
    private static double[] LeastSquares(double[] start, Func<double[], IEnumerable<double>> misses)
    {
        const double Margin = 1e-3;
        double Cost(double[] x) => misses(x).Sum(miss => miss * miss);
        var best = Array.ConvertAll(start, x => Math.Clamp(x, Margin, 1 - Margin));
        var lowest = Cost(best);
        for (var step = 0.125; step > 1e-4;)
        {
            var improved = false;
            for (var move = 0; move < 2 * best.Length; move++)
            {
                double[] trial = [.. best];
                trial[move / 2] = Math.Clamp(best[move / 2] + (move % 2 == 0 ? step : -step), Margin, 1 - Margin);
                if (Cost(trial) is var cost && cost < lowest)
                {
                    best = trial;
                    lowest = cost;
                    improved = true;
                }
            }
            step = improved ? step : step / 2;
        }
        return best;
    }
}
