using System.Runtime.Intrinsics;
using MathNet.Numerics.Integration;
using Provenance.Marine.Axisymmetric.Geometry;
using Provenance.Marine.Axisymmetric.Hulls;
using Provenance.Marine.Axisymmetric.Rings;

namespace Provenance.Marine.Tests.Axisymmetric.Verification;

public class PotentialFlowTests
{
    [Theory]
    [InlineData(0.3, 0.5)]
    [InlineData(-2, 1.5)]
    [InlineData(0.004, 1.003)]
    [InlineData(40, 0.2)]
    [InlineData(0.5, 0.001)]
    public void Ring_kernels_match_Biot_and_Savart_summed_round_the_ring(double aft, double radius)
    {
        const int pieces = 20_000;
        double potential = 0, outflow = 0;
        for (var i = 0; i < pieces; i++)
        {
            var cosine = Math.Cos(2 * Math.PI * (i + 0.5) / pieces);
            var distance = Math.Sqrt(aft * aft + radius * radius + 1 - 2 * radius * cosine);
            potential += cosine / distance / (2 * pieces);
            outflow += aft * cosine / Math.Pow(distance, 3) / (2 * pieces);
        }

        Agreement.Below(1e-6, Math.Abs(Unit<StreamFunction>(aft, radius) / (radius * potential) - 1), "stream function");
        Agreement.Below(1e-6, Math.Abs(Unit<RadialVelocity>(aft, radius) / outflow - 1), "radial velocity");
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.05, 1.01)]
    [InlineData(0.1, 1.03)]
    [InlineData(0.6, 0.8)]
    public void A_panel_induces_what_its_rings_do_on_it_beside_it_and_far_from_it(double x, double r)
    {
        var panels = new VortexPanels(1);
        panels.Add(new(0, 1), new(0.2, 1.04), 1, 3);
        double Ring(double t) => (1 + 2 * t) * Unit<StreamFunction>(x - 0.2 * t, r, 1 + 0.04 * t) * double.Hypot(0.2, 0.04);
        var exact = DoubleExponentialTransformation.Integrate(Ring, 1e-10, 0.25 - 1e-10, 1e-9)
            + DoubleExponentialTransformation.Integrate(Ring, 0.25 + 1e-10, 1, 1e-9);

        Agreement.Within(5e-4, exact, panels.Induced<StreamFunction>(new MeridianPoint(x, r)), "panel");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(6)]
    [InlineData(12)]
    public void Surface_speed_on_a_spheroid_is_Lambs(double lengthOverDiameter)
    {
        var e = Math.Sqrt(1 - 1 / (lengthOverDiameter * lengthOverDiameter));
        var peak = e == 0 ? 1.5 : 1 / (1 - (1 - e * e) / (e * e * e) * (Math.Atanh(e) - e));
        var flow = new BareHullFlow(Bodies.Spheroid(lengthOverDiameter), 1e7);

        var errors = flow.Layer.Stations.Zip(flow.Pressures, (station, pressure) =>
        {
            var z = 2 * station.Wall.X - 1;
            return Math.Sqrt(1 - pressure) / (peak * Math.Sqrt((1 - z * z) / (1 - e * e * z * z))) - 1;
        });

        Agreement.Below(0.005, errors.Skip(1).SkipLast(1).Max(Math.Abs), $"L/D {lengthOverDiameter}, worst relative error");
    }

    [Fact]
    public void Streamlines_round_a_sphere_are_those_of_a_doublet()
    {
        var line = new BareHullFlow(Bodies.Spheroid(1), 1e7).StreamlineFrom(0.3);

        Assert.All(line, point => Assert.Equal(0.3, point.R * Math.Sqrt(1 - Math.Pow(0.5 / double.Hypot(point.X - 0.5, point.R), 3)), 5e-4));
    }

    private static double Unit<TKernel>(double aft, double radius, double ringRadius = 1)
        where TKernel : IRingKernel => TKernel.At(Vector256.Create(aft), Vector256.Create(radius), Vector256.Create(ringRadius))[0];
}
