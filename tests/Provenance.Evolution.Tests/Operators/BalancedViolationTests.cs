using Provenance.Evolution.Designs;
using Provenance.Evolution.Operators;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;

namespace Provenance.Evolution.Tests.Operators;

public class BalancedViolationTests
{
    private static readonly ProblemShape Shape = new([], [Objective.Minimize("f")], [Constraint.AtMost("g", 0), Constraint.AtMost("h", 0)], []);

    /// <summary>The margins run from −0.5 to 0.2 on g, and up to 0.8 on h.</summary>
    private static readonly Candidate[] Candidates =
    [
        Of(1, f: 5, g: -0.2, h: -0.2),
        Of(2, f: 1, g: 0.04, h: -0.4),
        Of(3, f: 1, g: 0.03, h: -0.008),
        Of(4, f: 0, g: 0.5, h: -0.8),
        Of(5, f: double.NaN, g: 0, h: 0),
    ];

    private static Candidate Of(int number, double f, double g, double h)
    {
        var evaluation = new Appraiser(Shape).Appraise(number, new Outcome(NamedValues.Of(("f", f), ("g", g), ("h", h))));
        return new Candidate(number, NamedValues.Empty, 0, evaluation, evaluation.Failure is null ? [f] : []);
    }

    [Fact]
    public void A_good_margin_offsets_a_slight_violation_but_not_a_gross_one()
    {
        var standings = new ConstrainedRanking(new() { ViolationMeasure = ViolationMeasure.Balanced }).Rank(Candidates, Shape);

        Assert.Equal([2, 1, 3, 4, 5], standings.Select(standing => standing.Variant));
        Assert.Equal([true, null, null, null, null], standings.Select(standing => standing.Offset));
        Assert.Equal((-0.04 / 0.5 + 0.4 / 0.8) / 2, standings[0].Balance!.Value, 1e-15);
        Assert.Equal(0.04, standings[0].Violation);
    }

    [Fact]
    public void By_default_the_feasible_come_first() =>
        Assert.Equal([1, 3, 2, 4, 5], new ConstrainedRanking(new()).Rank(Candidates, Shape).Select(standing => standing.Variant));

    [Fact]
    public void A_limit_on_slight_violations_is_refused_without_the_balanced_measure() =>
        Assert.Equal("slightViolation", Assert.Throws<InvalidSettingsException>(() => new ConstrainedRanking(new() { SlightViolation = 0.1 })).Errors[0].Field);
}
