using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Integration;
using Provenance.Marine.Axisymmetric.Geometry;
using Provenance.Numerics;
using Provenance.Numerics.Dense;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Provenance.Marine.Axisymmetric.Rings;

/// <summary>Conical bands of vortex rings, each with a circulation per unit length that is linear from end to end.</summary>
internal sealed class VortexPanels
{
    private const int Width = 4;

    // Two Gauss points serve a panel whose middle is further from the point than this many of its lengths.
    private const double NearLengths = 2;

    private static readonly (Lanes Place, Lanes Weight)[] NearRule = CrowdedGaussRule();

    private readonly double[] middleX, middleR, runX, runR, length;
    private readonly double[] startStrength, endStrength, startInfluence, endInfluence;

    public VortexPanels(int capacity)
    {
        var padded = (capacity + Width - 1) / Width * Width;
        middleX = Zeros();
        middleR = Zeros();
        runX = Zeros();
        runR = Zeros();
        length = Zeros();
        startStrength = Zeros();
        endStrength = Zeros();
        startInfluence = Zeros();
        endInfluence = Zeros();
        // Unused lanes hold a panel of no length, far upstream.
        Array.Fill(middleX, -1e3);

        double[] Zeros() => new double[padded];
    }

    private int Count { get; set; }

    public static VortexPanels Along(ReadOnlySpan<MeridianPoint> nodes)
    {
        var panels = new VortexPanels(nodes.Length - 1);
        for (var i = 1; i < nodes.Length; i++)
            panels.Add(nodes[i - 1], nodes[i], 0, 0);
        return panels;
    }

    public void Add(MeridianPoint start, MeridianPoint end, double strengthAtStart, double strengthAtEnd)
    {
        var i = Count++;
        (middleX[i], middleR[i]) = start.Toward(end, 0.5);
        runX[i] = end.X - start.X;
        runR[i] = end.R - start.R;
        length[i] = start.DistanceTo(end);
        startStrength[i] = strengthAtStart;
        endStrength[i] = strengthAtEnd;
    }

    /// <summary>For panels made by <see cref="Along"/>: the strength at each node.</summary>
    public void SetStrengths(ReadOnlySpan<double> atNodes)
    {
        atNodes[..Count].CopyTo(startStrength);
        atNodes[1..].CopyTo(endStrength);
    }

    public double Induced<TKernel>(MeridianPoint point)
        where TKernel : IRingKernel
    {
        Integrate<TKernel>(point);
        return Kernels.Dot(startInfluence, startStrength) + Kernels.Dot(endInfluence, endStrength);
    }

    /// <summary>For panels made by <see cref="Along"/>: the stream function at a point per unit strength at each node.</summary>
    public void NodeInfluences(MeridianPoint point, Span<double> influences)
    {
        Integrate<StreamFunction>(point);
        for (var i = 0; i <= Count; i++)
            influences[i] = (i < Count ? startInfluence[i] : 0) + (i > 0 ? endInfluence[i - 1] : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Integrate<TKernel>(MeridianPoint point)
        where TKernel : IRingKernel
    {
        var x = Vector256.Create(point.X);
        var radius = Vector256.Create(point.R);
        for (var i = 0; i < Count; i += Width)
        {
            var aft = x - Vector256.Create(middleX, i);
            var ringRadius = Vector256.Create(middleR, i);
            var size = Vector256.Create(length, i);
            var stepX = TwoPointGauss.Offset * Vector256.Create(runX, i);
            var stepR = TwoPointGauss.Offset * Vector256.Create(runR, i);
            var first = TKernel.At(aft + stepX, radius, ringRadius - stepR);
            var second = TKernel.At(aft - stepX, radius, ringRadius + stepR);
            var mean = 0.25 * size * (first + second);
            var tilt = 0.5 * TwoPointGauss.Offset * size * (first - second);
            (mean + tilt).CopyTo(startInfluence, i);
            (mean - tilt).CopyTo(endInfluence, i);

            var gap = radius - ringRadius;
            var near = Vector256.LessThan(aft * aft + gap * gap, NearLengths * NearLengths * size * size).ExtractMostSignificantBits();
            for (; near != 0; near &= near - 1)
                IntegrateNear<TKernel>(point, i + (int)uint.TrailingZeroCount(near));
        }
    }

    // Splits the panel at its closest approach, and crowds the rings toward it from both sides.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void IntegrateNear<TKernel>(MeridianPoint point, int panel)
        where TKernel : IRingKernel
    {
        var aft = point.X - middleX[panel];
        var outward = point.R - middleR[panel];
        var closest = Math.Clamp((aft * runX[panel] + outward * runR[panel]) / (length[panel] * length[panel]), -0.5, 0.5);
        var total = Lanes.Zero;
        var moment = Lanes.Zero;
        for (var end = -0.5; end <= 0.5; end++)
        {
            var reach = end - closest;
            if (Math.Abs(reach) < 1e-7)
                continue;
            foreach (var (place, weight) in NearRule)
            {
                var along = Vector256.Create(closest) + reach * place;
                var value = Math.Abs(reach) * weight * TKernel.At(
                    Vector256.Create(aft) - runX[panel] * along, Vector256.Create(point.R), Vector256.Create(middleR[panel]) + runR[panel] * along);
                total += value;
                moment += value * along;
            }
        }
        var mean = 0.5 * Kernels.SumLanes(total);
        var tilt = Kernels.SumLanes(moment);
        startInfluence[panel] = length[panel] * (mean - tilt);
        endInfluence[panel] = length[panel] * (mean + tilt);
    }

    // Eight-point Gauss rule in u, with the place u³: that removes the logarithm of a point on the panel.
    private static (Lanes, Lanes)[] CrowdedGaussRule()
    {
        var gauss = new GaussLegendreRule(0, 1, 2 * Width);
        return [Part(0), Part(Width)];

        (Lanes, Lanes) Part(int first)
        {
            var u = Vector256.Create(gauss.Abscissas, first);
            return (u * u * u, 3 * u * u * Vector256.Create(gauss.Weights, first));
        }
    }
}
