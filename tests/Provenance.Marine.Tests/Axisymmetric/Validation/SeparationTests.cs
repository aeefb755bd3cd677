using Provenance.Marine.Axisymmetric;
using Provenance.Marine.Axisymmetric.BoundaryLayers;
using Provenance.Marine.Axisymmetric.Ducts;
using Provenance.Marine.Axisymmetric.Hulls;
using Provenance.Marine.Axisymmetric.LiftingLines;
using Provenance.Marine.Axisymmetric.Propulsion;

namespace Provenance.Marine.Tests.Axisymmetric.Validation;

/// <summary>
/// After Thomas (1998, §3.2.1), at the Reynolds number and trip of Huang's wind-tunnel tests. The steep stern resembles
/// Huang's third afterbody, which separated at 0.92 L; its own offsets are not to hand.
/// </summary>
public class SeparationTests
{
    private const double Reynolds = 5.9e6;
    private const double Trip = 0.05;

    private static readonly HullProfile Steep = Bodies.CosineStern(start: 0.865);

    [Fact]
    public void A_short_steep_stern_separates_where_a_gentle_one_does_not()
    {
        var steep = new BareHullFlow(Steep, Reynolds, Trip).Layer;
        var gentle = new BareHullFlow(Bodies.CosineStern(start: 0.7), Reynolds, Trip).Layer;

        Agreement.Print($"steep {steep.Separation:F4}, gentle {gentle.Separation:F4}");
        Assert.InRange(steep.Separation!.Value, 0.9, 0.94);
        Assert.Contains(steep.Stations, station => station is { Regime: Regime.Separated, Friction: 0, ShapeFactor: > 2.7, Wall.X: < 0.95 });
        Assert.True(gentle.Separation is null or > 0.99);
    }

    [Fact]
    public void A_duct_that_draws_the_flow_in_moves_separation_aft_and_one_that_holds_it_back_moves_it_forward()
    {
        var rotor = new Stage(0.97, 5, 1, CirculationKind.Local, Spanwise.Uniform(0.015));
        PropulsorSolution With(double load) =>
            PropulsorSolver.Solve(new Vehicle(Steep, [rotor], 0.03, new DesignedDuct(0.92, 0.065, load), Reynolds) { Trip = Trip });

        var lengths = new[] { -0.04, -0.02, 0, 0.02 }.Select(load => With(load).SeparatedLength).ToList();

        Agreement.Print("separation at " + string.Join(", ", lengths.Select(length => $"{0.97 - length:F4}")));
        Assert.All(lengths.Zip(lengths.Skip(1)), pair => Assert.True(pair.First > pair.Second));
        Assert.Equal(0, lengths[^1]);
    }
}
