using MathNet.Numerics;
using Provenance.Marine.Propellers;
using Provenance.Marine.Propellers.Inflow;
using Provenance.Marine.Propellers.Published;

namespace Provenance.Marine.Tests.Propellers.Validation;

/// <summary>The panel method against towing-tank and tunnel measurements, taken from public transcriptions.</summary>
public class OpenWaterTests
{
    private static readonly PropellerSolver Dtmb4119 = new(PublishedPropellers.Dtmb4119, 1e6);
    private static readonly PropellerSolver Dtmb4381 = new(PublishedPropellers.Dtmb4381, 1e6);

    [Theory]
    [InlineData(0.5, 0.06)]
    [InlineData(0.7, 0.06)]
    [InlineData(0.833, 0.04)]
    [InlineData(0.9, 0.06)]
    public void Propeller_4119_has_its_measured_thrust_and_torque(double advanceRatio, double tolerance)
    {
        var flow = Dtmb4119.Solve(OperatingPoint.OpenWater(advanceRatio));

        Assert.Equal(1, flow.ThrustCoefficient / OpenWaterTest.Dtmb4119.Thrust(advanceRatio), tolerance);
        Assert.Equal(1, flow.TorqueCoefficient / OpenWaterTest.Dtmb4119.Torque(advanceRatio), tolerance);
    }

    // Jessup (1989): G = Γ / 2πRV, from laser measurements behind the blades.
    [Theory]
    [InlineData(0.3, 0.02331)]
    [InlineData(0.45, 0.03206)]
    [InlineData(0.6014, 0.03359)]
    [InlineData(0.8, 0.02899)]
    public void Propeller_4119_has_its_measured_circulation(double radius, double measured)
    {
        var strips = Dtmb4119.Solve(OperatingPoint.OpenWater(0.833)).Circulation;

        var circulation = Interpolate.Linear(strips.Select(strip => strip.Radius), strips.Select(strip => strip.Circulation)).Interpolate(radius);

        Assert.Equal(1, circulation / (Math.PI * 0.833) / measured, 0.1);
    }

    [Theory]
    [InlineData(0.65)]
    [InlineData(0.73)]
    [InlineData(0.81)]
    [InlineData(0.9)]
    public void Propeller_4381_has_the_mean_of_two_facilities_thrust_and_torque(double advanceRatio)
    {
        var (dtmb, mit) = (OpenWaterTest.Dtmb4381, OpenWaterTest.Mit4381);

        var flow = Dtmb4381.Solve(OperatingPoint.OpenWater(advanceRatio));

        Assert.Equal(1, 2 * flow.ThrustCoefficient / (dtmb.Thrust(advanceRatio) + mit.Thrust(advanceRatio)), 0.07);
        Assert.Equal(1, 2 * flow.TorqueCoefficient / (dtmb.Torque(advanceRatio) + mit.Torque(advanceRatio)), 0.07);
    }
}
