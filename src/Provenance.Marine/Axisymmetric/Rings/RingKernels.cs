using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Provenance.Marine.Axisymmetric.Rings;

/// <summary>What four vortex rings of unit circulation each induce at one point. A positive ring blows aft through itself.</summary>
internal interface IRingKernel
{
    /// <param name="aft">How far the point lies aft of each ring.</param>
    static abstract Lanes At(Lanes aft, Lanes radius, Lanes ringRadius);
}

/// <summary>Stokes's stream function: the flux through the point's circle, over 2π (Lamb 1932).</summary>
internal readonly struct StreamFunction : IRingKernel
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes At(Lanes aft, Lanes radius, Lanes ringRadius)
    {
        var ring = new RingMean(aft, radius, ringRadius);
        return ring.Series / (4 * ring.Mean);
    }
}

/// <summary>The outward velocity, off the axis.</summary>
internal readonly struct RadialVelocity : IRingKernel
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes At(Lanes aft, Lanes radius, Lanes ringRadius)
    {
        var ring = new RingMean(aft, radius, ringRadius);
        var product = radius * ringRadius;
        var meanSquare = aft * aft + radius * radius + ringRadius * ringRadius;
        return aft * (4 * product * product - meanSquare * ring.Series)
            / (4 * radius * ring.Mean * (meanSquare - 2 * product) * (meanSquare + 2 * product));
    }
}

/// <summary>
/// The arithmetic-geometric mean of the least and greatest distance from a point to a ring, and the series
/// Σ 2ⁿ⁻¹ cₙ² of its half-differences. They give both complete elliptic integrals (Abramowitz and Stegun, §17.6)
/// from square roots alone, without the cancellation that K − E suffers far from the ring.
/// </summary>
internal readonly struct RingMean
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RingMean(Lanes aft, Lanes radius, Lanes ringRadius)
    {
        var gap = radius - ringRadius;
        var span = radius + ringRadius;
        var upper = Vector256.Sqrt(aft * aft + span * span);
        var lower = Vector256.Sqrt(aft * aft + gap * gap);
        var arithmetic = 0.5 * (upper + lower);
        var half = 0.5 * (upper - lower);
        var series = half * half;
        var weight = 2.0;
        // The bound on the weight ends the loop for a point on the ring itself.
        while (Vector256.GreaterThanAny(half, 0.02 * arithmetic) && weight < 4096)
        {
            (upper, lower) = (arithmetic, Vector256.Sqrt(upper * lower));
            arithmetic = 0.5 * (upper + lower);
            half = 0.5 * (upper - lower);
            series += weight * half * half;
            weight *= 2;
        }
        // One more step needs no root, and leaves a relative error near 1e-8.
        half = half * half / (4 * arithmetic);
        Series = series + weight * half * half;
        Mean = arithmetic - half;
    }

    public Lanes Mean { get; }

    public Lanes Series { get; }
}
