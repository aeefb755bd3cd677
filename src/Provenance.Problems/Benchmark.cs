using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;

namespace Provenance.Problems;

public sealed record NoSettings;

public sealed record ScalableSettings
{
    [Description("The number of variables. By default the customary one."), Range(3, VariableRules.MostVariables)]
    public int? Dimensions { get; init; }
}

/// <summary>
/// A test problem in closed form: variables x1…, objectives f1… to minimise, and constraints g1… that hold at 0 or
/// below.
/// </summary>
internal sealed class Benchmark : Problem
{
    private readonly ValueLayout results;
    private readonly Formula formula;

    public Benchmark(
        IEnumerable<(double Min, double Max)> bounds, double[] referencePoint, int constraints, Formula formula)
    {
        Shape = new ProblemShape(
            [.. bounds.Select((bound, i) => Variable.Continuous($"x{i + 1}", bound.Min, bound.Max))],
            [.. referencePoint.Select((_, i) => Objective.Minimize($"f{i + 1}"))],
            [.. Enumerable.Range(1, constraints).Select(i => Constraint.AtMost($"g{i}", 0))],
            []);
        var objectiveNames = Shape.Objectives.Select(objective => objective.Name);
        results = new ValueLayout(objectiveNames.Concat(Shape.Constraints.Select(constraint => constraint.Name)));
        ReferencePoint = referencePoint;
        this.formula = formula;
    }

    /// <returns>The objectives, then the constraints.</returns>
    public delegate double[] Formula(ReadOnlySpan<double> x);

    public override ProblemShape Shape { get; }

    public override IReadOnlyList<double> ReferencePoint { get; }

    /// <summary>
    /// Designs that include the optimal ones, finely spaced. The true front is what is best among them.
    /// </summary>
    public IEnumerable<double[]>? OptimalDesigns { get; init; }

    public override Outcome Evaluate(NamedValues design) => new(results.With(formula(design.Numbers)));

    public override IReadOnlyList<double[]>? TrueFront()
    {
        if (OptimalDesigns is null)
            return null;

        var front = new Evolution.Indicators.ParetoArchive();
        foreach (var design in OptimalDesigns)
            front.Offer(0, formula(design)[..Shape.Objectives.Count]);
        return [.. front.Members.Select(member => member.Costs)];
    }

    /// <summary>Evenly spaced values from 0 to 1.</summary>
    public static IEnumerable<double> Steps(int count) => Enumerable.Range(0, count).Select(i => i / (count - 1.0));

    public static double Square(double x) => x * x;
}
