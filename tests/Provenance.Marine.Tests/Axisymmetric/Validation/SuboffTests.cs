using Provenance.Marine.Axisymmetric.Geometry;
using Provenance.Marine.Axisymmetric.Hulls;
using Provenance.Marine.Submarine.Published;

namespace Provenance.Marine.Tests.Axisymmetric.Validation;

/// <summary>The bare SUBOFF hull, tripped at 5 % of its length. The measurements are second-hand, from public transcriptions.</summary>
public class SuboffTests
{
    // Huang et al. (1992), in Simvia's transcription (CC BY 4.0), corrected for the empty tunnel; ± 0.015 at Re 1.2e7.
    private static readonly (double X, double Pressure)[] Pressures =
    [
        (0.035, -0.14174), (0.070, -0.09714), (0.105, -0.08057), (0.181, -0.12132), (0.239, -0.06684),
        (0.402, -0.03877), (0.501, -0.03447), (0.601, -0.04121), (0.700, -0.06112), (0.741, -0.11951),
        (0.781, -0.24002), (0.805, -0.22225), (0.840, -0.06297), (0.857, -0.01354), (0.875, 0.07866),
    ];

    internal static HullProfile Hull { get; } = HullProfile.FromOffsets(
        [.. SuboffBody.Build().Profile.Reverse().Select(point => new MeridianPoint(-point.X, point.Radius))]);

    [Fact]
    public void The_wetted_area_is_the_published_one() => Agreement.Within(0.001, 5.988, Hull.WettedArea * Hull.Length * Hull.Length, "area");

    [Fact]
    public void Pressure_matches_the_wind_tunnel_up_to_nine_tenths_of_the_length()
    {
        var flow = new BareHullFlow(Hull, 1.2e7, trip: 0.05);

        Agreement.Below(0.03, Math.Sqrt(Pressures.Average(tap => Math.Pow(flow.PressureAt(tap.X) - tap.Pressure, 2))), "rms");
        Assert.True(flow.Layer.Separation is null or > 0.99);
    }

    // The same experiment. At 0.904 L the layer is thicker than the hull, and the shear is overestimated.
    [Theory]
    [InlineData(0.18076, 0.003396, 0.11)]
    [InlineData(0.50146, 0.002674, 0.11)]
    [InlineData(0.74052, 0.002928, 0.11)]
    [InlineData(0.78134, 0.003402, 0.11)]
    [InlineData(0.90379, 0.000570, 0.8)]
    public void Shear_is_as_near_the_wind_tunnel_as_the_docs_say(double x, double friction, double tolerance) =>
        Agreement.Within(tolerance, friction, new BareHullFlow(Hull, 1.2e7, trip: 0.05).Layer.At(x, station => station.Friction), $"Cf at {x}");

    // Liu and Huang (1998). They give no water properties; these are fresh water's at 20 °C. Their doubtful run at 18 knots is left out.
    [Theory]
    [InlineData(3.0455, 87.40)]
    [InlineData(5.1444, 242.2)]
    [InlineData(6.091, 332.9)]
    [InlineData(7.1611, 451.5)]
    [InlineData(8.2311, 576.9)]
    public void Resistance_matches_the_towing_tank(double speed, double newtons)
    {
        var flow = new BareHullFlow(Hull, speed * Hull.Length / 1.004e-6, trip: 0.05);

        Agreement.Within(0.08, newtons, flow.ResistanceCoefficient * 998.2 / 2 * speed * speed * 5.988, $"{speed} m/s");
    }
}
