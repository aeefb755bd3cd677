using Provenance.Marine.Axisymmetric.Hulls;
using Provenance.Marine.FullStern;

namespace Provenance.Marine.Tests.FullStern;

public class FullSternSubmarineTests
{
    private static readonly FullSternSubmarine Submarine = new();

    private static readonly FullSternDesign Design = new(
        Arrangement.StatorRotorStator, 0.8, 0.035, [new(0.01, 0.02), new(0.03, 0.03), new(0.01, 0.01)], RotorPosition: 0.8, DuctChord: 0.05, DuctLoad: 0);

    [Fact]
    public void The_family_spans_Thomas_s_volumes_and_only_its_fullest_sterns_separate()
    {
        var hulls = Enumerable.Range(0, 6).Select(i => SternFamily.Hull(0.5 + 0.1 * i)).ToList();
        var deficits = hulls.ConvertAll(hull => 1 - Submarine.Machinery.UsableVolumeCoefficient(hull, torqueCoefficient: 0.035));

        Assert.Equal(deficits.OrderDescending(), deficits);
        Assert.True(deficits[0] > 0.28);
        Assert.Equal(0.12, deficits[^1], 0.01);
        Assert.Equal([false, false, false, false, false, true], hulls.Select(hull => new BareHullFlow(hull, 1e9).Layer.Separation < Submarine.RotorStation));
    }

    // Appendix B's baseline: 1.79e6 N m needs a gear of 50 m², which is 7.98 m across.
    [Fact]
    public void The_gear_of_the_baseline_has_its_printed_area()
    {
        var shaftOnly = Submarine.Machinery with { GearLengthRatio = 0 };

        Assert.Equal(50 * 7.98 * 0.25, Submarine.Machinery.Volume(1.79e6) - shaftOnly.Volume(1.79e6), 0.5);
    }

    [Fact]
    public void Stators_stand_midway_to_the_ducts_edges_and_oppose_the_rotor()
    {
        var stages = Submarine.Build(Design).Stages;

        Assert.Equal([0.945, 0.965, 0.97], stages.Select(stage => Math.Round(stage.X, 9)));
        Assert.Equal([-0.02, 0.03, -0.01], stages.Select(stage => stage.Circulation.At(1)));
    }

    [Fact]
    public void The_shortest_chord_leaves_a_lone_rotor_open_and_is_lengthened_for_stators()
    {
        Assert.Null(Submarine.Build(Design with { Arrangement = Arrangement.Rotor, DuctChord = 0.001 }).Duct);
        Assert.Equal(0.0123, Submarine.Build(Design with { DuctChord = 0.001 }).Duct!.Chord, 1e-4);
    }

    [Fact]
    public void A_tip_that_would_lie_inside_the_hull_is_raised()
    {
        var vehicle = Submarine.Build(Design with { Fullness = 1, TipRadius = 0.02, DuctChord = 0.08 });

        Assert.True(vehicle.Hull.RadiusAt(vehicle.Stages[0].X) > 0.02);
        Assert.Null(vehicle.Fault());
    }
}
