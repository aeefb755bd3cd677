using Provenance.Evolution.Problems;
using Provenance.Marine.Submarine.Published;

namespace Provenance.Problems.Tests.Submarine;

public class SubmarineProblemTests
{
    private static readonly double[] First = [47.014, 7.569, 1.514, 2.465, 7.797, 11.71, 1.291];

    [Fact]
    public void The_constraints_of_the_first_printed_design_are_as_printed()
    {
        var results = Study().Evaluate(First);

        Assert.Equal(1.60, results["midBodyLength"], 0.01);
        Assert.Equal(0.17, results["sailPositionRatio"], 0.005);
        Assert.Equal(1.03, results["rudderAreaAboveLeast"], 0.01);
        Assert.Equal(-4.42, results["rudderAreaAboveGreatest"], 0.01);
        Assert.Equal(-1.23, results["rudderOverhang"], 0.01);

        // By the paper's formula, with the two integrals in closed form. Its table has 210.
        Assert.Equal(252, results["deckArea"], 0.5);
    }

    [Fact]
    public void The_printed_designs_that_are_too_short_or_too_small_are_infeasible()
    {
        var study = Study();

        var infeasible = PrintedHull.All.Where(printed => printed.Design is var d && !study.Search.State.Appraiser.Appraise(1, new Outcome(
            study.Evaluate(d.Length, d.Diameter, d.AftExponent, d.ForeExponent, d.SailPosition, d.RudderArea, d.RudderAspectRatio))).Feasible);

        Assert.Equal([(20, 14), (30, 3), (30, 5), (30, 9), (30, 10), (30, 11)], infeasible.Select(printed => (printed.RudderAngleDeg, printed.Number)));
    }

    [Fact]
    public void More_rudder_turns_tighter_at_the_same_resistance()
    {
        var (gentle, hard) = (Study().Evaluate(First), Study("'rudderAngleDeg': 30").Evaluate(First));

        Assert.True(hard["turningDiameter"] < gentle["turningDiameter"]);
        Assert.Equal(gentle["resistance"], hard["resistance"]);
    }

    [Fact]
    public void A_turn_that_never_settles_is_a_failed_evaluation_that_can_still_be_drawn()
    {
        var study = Study("'timeLimit': 2");
        var design = study.Search.State.Space.Layout.With(First);

        Assert.Equal("unsteady-turn", study.Problem.Evaluate(design).Failure);
        Assert.Equal(21, study.Problem.Draw(design)[1].Curves[0].X.Count);
    }

    [Fact]
    public void The_profile_has_the_length_of_the_hull_and_the_height_of_the_sail()
    {
        var study = Study();

        var curves = study.Problem.Draw(study.Search.State.Space.Layout.With(First))[0].Curves;

        Assert.Equal((0, First[0]), (curves[0].X.Min(), curves[0].X.Max()));
        Assert.Equal(First[1] * (0.5 + 6.0 / 7), curves.Single(curve => curve.Name == "Sail").Y.Max(), 1e-9);
    }

    [Theory]
    [InlineData("'rudderAngleDeg': 20", 16)]
    [InlineData("'rudderAngleDeg': 30", 11)]
    [InlineData("'rudderAngleDeg': 25", 0)]
    [InlineData("'speed': 5", 0)]
    public void Printed_points_are_offered_for_the_cases_of_the_paper_only(string setting, int points) =>
        Assert.Equal(points, Study(setting).Problem.Printed.Count);

    private static TestStudy Study(string setting = "'rudderAngleDeg': 20") => new($"{{'problem': {{'type': 'submarine-hull', {setting}}}}}");
}
