using Provenance.Marine.Axisymmetric.BoundaryLayers;
using Provenance.Marine.Axisymmetric.Geometry;

namespace Provenance.Marine.Tests.Axisymmetric.Verification;

public class BoundaryLayerTests
{
    [Fact]
    public void A_laminar_plate_has_the_layer_of_Blasius()
    {
        var end = Plate(1e5, trip: null).Stations[^1];

        Agreement.Within(0.005, 1.328 / Math.Sqrt(1e5), 2 * end.MomentumThickness, "mean friction");
        Agreement.Within(0.005, 0.664 / Math.Sqrt(1e5), end.Friction, "local friction");
        Agreement.Within(0.005, 2.591, end.ShapeFactor, "shape factor");
    }

    [Theory]
    [InlineData(5e6)]
    [InlineData(1e7)]
    [InlineData(1e8)]
    [InlineData(1e9)]
    public void A_turbulent_plate_has_the_friction_of_Schoenherrs_line(double reynolds) =>
        Agreement.Within(0.03, Schoenherr(reynolds), 2 * Plate(reynolds, trip: 0).Stations[^1].MomentumThickness, $"Re {reynolds:G2}");

    // Schoenherr's line is above later measurements at so low a Reynolds number.
    [Fact]
    public void A_short_turbulent_plate_has_the_local_friction_of_Coles_and_Fernholz()
    {
        var end = Plate(1e6, trip: 0).Stations[^1];

        Agreement.Print($"mean friction {2 * end.MomentumThickness:G4}, Schoenherr {Schoenherr(1e6):G4}");
        Agreement.Within(0.03, 2 / Math.Pow(Math.Log(1e6 * end.MomentumThickness) / 0.384 + 4.127, 2), end.Friction, "Re 1e6");
    }

    // Schubauer and Skramstad (1947) saw transition begin at 2.8e6 and end at 3.9e6.
    [Fact]
    public void A_plate_in_a_quiet_stream_turns_turbulent_near_three_million() =>
        Assert.InRange(Plate(1e7, trip: null).Transition!.Value * 1e7, 2.8e6, 3.9e6);

    [Fact]
    public void A_trip_counts_only_ahead_of_natural_transition()
    {
        Assert.Equal(0.1, Plate(1e7, trip: 0.1).Transition!.Value, 1e-6);
        Assert.Equal(Plate(1e7, trip: null).Transition, Plate(1e7, trip: 0.8).Transition);
    }

    // Mangler's transformation: at equal distances, a cone's layer is thinner than a plate's by √3.
    [Fact]
    public void A_laminar_cone_follows_Mangler()
    {
        MeridianPoint[] wall = [.. Enumerable.Range(0, 101).Select(i => new MeridianPoint(0.008 * i, 0.006 * i))];

        var end = LayerMarch.Run(wall, [.. wall.Select(_ => 1.0)], 1e6, trip: null).Stations[^1];

        Agreement.Within(0.01, 0.664 / Math.Sqrt(3e6), end.MomentumThickness, "cone");
    }

    [Fact]
    public void The_wake_fraction_of_a_thin_layer_is_its_displacement_thickness()
    {
        var fractions = WakeFraction.OverAnnuli([1000, 1002, 1003], radialThickness: 1);

        Assert.Equal(1.0 / 8 / 2, fractions[0], 1e-4);
        Assert.Equal(0, fractions[1]);
    }

    private static BoundaryLayer Plate(double reynolds, double? trip)
    {
        MeridianPoint[] wall = [.. Enumerable.Range(0, 201).Select(i => new MeridianPoint(Math.Pow(i / 200.0, 3), 1e3))];
        return LayerMarch.Run(wall, [.. wall.Select(_ => 1.0)], reynolds, trip);
    }

    private static double Schoenherr(double reynolds) =>
        Enumerable.Range(0, 50).Aggregate(0.003, (friction, _) => Math.Pow(0.242 / Math.Log10(reynolds * friction), 2));
}
