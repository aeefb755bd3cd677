using Provenance.Marine.Axisymmetric.Geometry;
using Provenance.Marine.Axisymmetric.Hulls;
using Provenance.Marine.Axisymmetric.Propulsion;

namespace Provenance.Marine.Tests.Axisymmetric;

internal static class Bodies
{
    /// <summary>A propeller's radius on a <see cref="Shaft"/>, in the shaft's length.</summary>
    public const double PropellerRadius = 0.04;

    /// <summary>Offsets evenly spaced in x, from 0 to 1.</summary>
    public static MeridianPoint[] Table(int rows, Func<double, double> radius) =>
        [.. Enumerable.Range(0, rows).Select(i => i / (rows - 1.0)).Select(x => new MeridianPoint(x, radius(x)))];

    public static HullProfile Spheroid(double lengthOverDiameter) => HullProfile.FromOffsets(Table(12, x => Math.Sqrt(x * (1 - x)) / lengthOverDiameter));

    /// <summary>A long, thin body that gives a propeller at its middle a uniform inflow.</summary>
    public static HullProfile Shaft(double hubRatio) =>
        HullProfile.FromOffsets(Table(101, x => hubRatio * PropellerRadius * RoundEnd(10 * Math.Min(x, 1 - x))));

    /// <summary>A hull of the proportions of Huang's bodies, whose stern falls to a hub along half a cosine.</summary>
    public static HullProfile CosineStern(double start) => HullProfile.FromOffsets(Table(401, x =>
        x < start ? 0.0456 * RoundEnd(x / 0.16)
        : x < 0.975 ? 0.006 + 0.0198 * (1 + Math.Cos(Math.PI * (x - start) / (0.975 - start)))
        : 0.006 * RoundEnd((1 - x) / 0.01)));

    /// <summary>KT and KQ of a force and a torque on the hull's section, for a propeller on a <see cref="Shaft"/>.</summary>
    public static (double Thrust, double Torque) OnPropeller(this PropulsorSolution solution, double force, double torque)
    {
        var hubRatio = solution.Vehicle.Hull.MaxRadius / PropellerRadius;
        var advanceRatio = solution.Stages[0].AdvanceCoefficient!.Value * hubRatio;
        var factor = Math.PI / 8 * hubRatio * hubRatio * advanceRatio * advanceRatio;
        return (force * factor, torque * factor * hubRatio);
    }

    public static double PressureAt(this BareHullFlow flow, double x) =>
        Piecewise.Linear([.. flow.Layer.Stations.Select(station => station.Wall.X)], [.. flow.Pressures], x);

    private static double RoundEnd(double fraction) => fraction < 1 ? Math.Sqrt(fraction * (2 - fraction)) : 1;
}
