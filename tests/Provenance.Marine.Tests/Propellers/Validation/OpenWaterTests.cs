using MathNet.Numerics;
using Provenance.Marine.Propellers;
using Provenance.Marine.Propellers.Geometry;

namespace Provenance.Marine.Tests.Propellers.Validation;

/// <summary>The panel method against towing-tank and tunnel measurements, taken from public transcriptions.</summary>
public class OpenWaterTests
{
    private static readonly PropellerSolver Dtmb4119 = new(PublishedPropellers.Dtmb4119, 1e6);
    private static readonly PropellerSolver Dtmb4381 = new(PublishedPropellers.Dtmb4381, 1e6);

    // Jessup (1989), as tabulated by Koyama (1993).
    [Theory]
    [InlineData(0.5, 0.285, 0.0477, 0.06)]
    [InlineData(0.7, 0.200, 0.0360, 0.06)]
    [InlineData(0.833, 0.146, 0.0280, 0.04)]
    [InlineData(0.9, 0.120, 0.0239, 0.06)]
    public void Propeller_4119_has_its_measured_thrust_and_torque(double advanceRatio, double thrust, double torque, double tolerance)
    {
        var flow = Dtmb4119.Solve(OperatingPoint.OpenWater(advanceRatio));

        Assert.Equal(1, flow.ThrustCoefficient / thrust, tolerance);
        Assert.Equal(1, flow.TorqueCoefficient / torque, tolerance);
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

    // Greeley and Kerwin (1982), read from a plot. The two facilities differ by 3 to 4 %; this is their mean.
    [Theory]
    [InlineData(0.65)]
    [InlineData(0.73)]
    [InlineData(0.81)]
    [InlineData(0.9)]
    public void Propeller_4381_has_the_mean_of_two_facilities_thrust_and_torque(double advanceRatio)
    {
        double Read(double[] advance, double[] values) => Interpolate.Linear(advance, values).Interpolate(advanceRatio);
        var thrust = Read([0.573, 0.658, 0.728, 0.813, 0.873, 0.942], [0.3491, 0.3112, 0.2802, 0.2401, 0.2131, 0.1772])
            + Read([0.645, 0.725, 0.81, 0.897, 0.984], [0.3091, 0.2721, 0.231, 0.1962, 0.154]);
        var torque = Read([0.586, 0.668, 0.73, 0.8, 0.878, 0.938], [0.06161, 0.05682, 0.05261, 0.048, 0.04282, 0.03822])
            + Read([0.648, 0.732, 0.81, 0.901], [0.0595, 0.05391, 0.0487, 0.04272]);

        var flow = Dtmb4381.Solve(OperatingPoint.OpenWater(advanceRatio));

        Assert.Equal(1, flow.ThrustCoefficient / (thrust / 2), 0.07);
        Assert.Equal(1, flow.TorqueCoefficient / (torque / 2), 0.07);
    }
}
