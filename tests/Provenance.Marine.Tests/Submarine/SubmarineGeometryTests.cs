using Provenance.Marine.Submarine.Geometry;
using Provenance.Marine.Submarine.Manoeuvring;
using Provenance.Marine.Submarine.Published;

namespace Provenance.Marine.Tests.Submarine;

public sealed class SubmarineGeometryTests
{
    [Fact]
    public void All_printed_designs_have_their_printed_volume_resistance_and_rudder_margin()
    {
        Assert.Equal(27, PrintedHull.All.Count);
        Assert.All(PrintedHull.All, printed =>
        {
            var model = new SubmarineModel(printed.Design, new());
            Assert.Equal(1, model.Body.Volume / printed.Volume, 0.002);
            Assert.Equal(1, model.Resistance.Total / printed.Resistance, 0.01);
            Assert.Equal(printed.RudderOverhang, model.RudderOverhang, 0.01);
        });
    }

    [Fact]
    public void A_cone_a_cylinder_and_half_a_spheroid_have_their_textbook_measures()
    {
        const double Radius = 4, Cone = 28.8, Cylinder = 12, Bow = 19.2;
        var body = new SubmarineDesign(60, 8, 1, 2, 10, 10, 1).Body();
        var eccentricity = Math.Sqrt(1 - Radius * Radius / (Bow * Bow));
        var section = Math.PI * Radius * Radius;
        var volume = section * (Cone / 3 + Cylinder + 2 * Bow / 3);
        var moment = section * (Cone * Cone / 4 + Cylinder * (Cone + Cylinder / 2) + 2 * Bow / 3 * (Cone + Cylinder + 3 * Bow / 8));
        var wetted = Math.PI * Radius * (double.Hypot(Radius, Cone) + 2 * Cylinder + Radius + Bow * Math.Asin(eccentricity) / eccentricity);

        Assert.Equal(1, body.Volume / volume, 1e-4);
        Assert.Equal(1, body.CentreOfBuoyancy / (moment / volume), 1e-4);
        Assert.Equal(1, body.WettedArea / wetted, 1e-4);
        Assert.Equal(1, body.PlanArea / (Radius * (Cone + 2 * Cylinder + Math.PI * Bow / 2)), 1e-4);
    }

    [Fact]
    public void Ends_too_long_for_the_hull_are_shortened_to_fit()
    {
        var design = new SubmarineDesign(42, 10, 2, 2, 8, 12, 1);

        Assert.Equal(-18, design.MidBodyLength, 1e-12);
        Assert.Equal(1, design.Body().Volume / (Math.PI * 25 * 42 * (0.6 * 8 / 15 + 0.4 * 2 / 3)), 1e-4);
    }

    [Fact]
    public void Suboff_has_its_published_volume_centre_and_wetted_area()
    {
        var body = SuboffBody.Build();

        Assert.Equal(1, body.Volume / (24.692 * Math.Pow(0.3048, 3)), 0.002);
        Assert.Equal(6.59003, (body.Length - body.CentreOfBuoyancy) / 0.3048, 0.005);
        Assert.Equal(5.988, body.WettedArea, 0.005);
    }
}
