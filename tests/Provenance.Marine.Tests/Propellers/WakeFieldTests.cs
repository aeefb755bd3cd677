using Provenance.Marine.Propellers.Inflow;

namespace Provenance.Marine.Tests.Propellers;

public class WakeFieldTests
{
    [Theory]
    [InlineData(0, 345)]
    [InlineData(0, 360)]
    [InlineData(-180, 180)]
    [InlineData(0, 180)]
    public void A_survey_gives_the_same_wake_however_its_angles_run(int from, int to)
    {
        var field = WakeTable.ToField([.. Enumerable.Reverse(Survey(from, to))]);

        var (expected, found) = (Velocity(0.55, 293), field.At(0.55, 293));
        Assert.Equal(expected.Axial, found.Axial, 1e-4);
        Assert.Equal(expected.Tangential, found.Tangential, 1e-4);
        Assert.Equal(expected.Radial, found.Radial, 1e-4);
    }

    [Fact]
    public void A_missing_part_of_the_disc_is_named_by_the_row_before_it()
    {
        var error = Assert.Throws<TableRowException>(() => WakeTable.ToField(Survey(0, 210)));

        Assert.Equal(14, error.Row);
        Assert.Contains("no point for 150 degrees", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_point_given_twice_is_refused()
    {
        var survey = Survey(0, 180);

        Assert.Equal(survey.Length, Assert.Throws<TableRowException>(() => WakeTable.ToField([.. survey, survey[3]])).Row);
    }

    [Fact]
    public void The_single_screw_wake_has_the_shape_that_it_was_given()
    {
        var field = new SingleScrewWake(MeanWake: 0.25, PeakDepth: 0.4, PeakWidthDeg: 50, Upflow: 0.1).ToField();

        Assert.Equal(0.75, field.MeanAxial(0.2), 1e-9);
        Assert.Equal(0.4, field.At(0.8, 180).Axial - field.At(0.8, 0).Axial, 1e-4);
        Assert.Equal(0.2, field.At(0.8, 180).Axial - field.At(0.8, 25).Axial, 1e-4);
        Assert.Equal(-0.1, field.At(0.8, 90).Tangential, 1e-9);
    }

    [Fact]
    public void A_smaller_propeller_meets_the_inner_part_of_the_wake()
    {
        var field = new SingleScrewWake().ToField();

        Assert.Equal(field.At(0.75, 10).Axial, field.ForDiameterRatio(0.75).At(1, 10).Axial, 1e-12);
    }

    private static WakePoint[] Survey(int from, int to) =>
    [
        .. new[] { 0.3, 1.0 }.SelectMany(radius =>
            Enumerable.Range(0, (to - from) / 15 + 1).Select(step => new WakePoint(radius, from + 15 * step, Velocity(radius, from + 15 * step)))),
    ];

    private static WakeVelocity Velocity(double radius, double angleDeg)
    {
        var (sin, cos) = Math.SinCos(angleDeg * Math.PI / 180);
        return new(0.6 + 0.2 * radius - 0.2 * cos * cos * cos, -0.1 * sin, 0.05 * cos);
    }
}
