using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;

namespace Provenance.Evolution.Searching;

/// <summary>Sorts an outcome's results into objectives, constraints and outputs, and judges them. Safe across threads.</summary>
public sealed class Appraiser(ProblemShape shape)
{
    /// <summary>Keeps sums and squares of results finite, and so every recorded figure valid JSON.</summary>
    public const double LargestResult = 1e150;

    private Sorting? lastSorting;

    public ValueLayout Objectives { get; } = new(shape.Objectives.Select(objective => objective.Name));

    public ValueLayout Constraints { get; } = new(shape.Constraints.Select(constraint => constraint.Name));

    /// <summary>The outcome itself, or a failure that names the objective or constraint that is missing or not finite.</summary>
    public Outcome Vet(Outcome outcome)
    {
        if (outcome.Failure is not null)
            return outcome;

        foreach (var (name, position) in SortingOf(outcome.Results.Layout).Needed)
        {
            if (position < 0 || outcome.Results.LabelAt(position) is not null)
                return Outcome.Failed(Failures.MissingValue, $"The results have no number for \"{name}\".");
            if (!(Math.Abs(outcome.Results[position]) <= LargestResult))
                return Outcome.Failed(Failures.NotFinite, $"\"{name}\" is {outcome.Results[position]}.");
        }
        return outcome;
    }

    public VariantEvaluated Appraise(int variant, Outcome outcome)
    {
        outcome = Vet(outcome);
        if (outcome.Failure is not null)
            return new VariantEvaluated(variant, NamedValues.Empty, Feasible: false) { Failure = outcome.Failure }.WithChecksum();

        var results = outcome.Results;
        var sorting = SortingOf(outcome.Results.Layout);
        var constraints = shape.Constraints.Count == 0 ? null : Constraints.With(Pick(results, sorting.Constraints));
        var violation = constraints is null ? 0 : ViolationOf(constraints.Numbers);
        return new VariantEvaluated(variant, Objectives.With(Pick(results, sorting.Objectives)), Feasible: violation == 0)
        {
            Constraints = constraints,
            Outputs = FiniteOnly(sorting.OutputLayout.With(Pick(results, sorting.Outputs))),
            Violation = violation > 0 ? violation : null,
        }.WithChecksum();
    }

    /// <summary>The sum of the scaled excesses; above zero exactly when a constraint is broken.</summary>
    public double ViolationOf(ReadOnlySpan<double> constraints)
    {
        var violation = 0.0;
        for (var i = 0; i < constraints.Length; i++)
        {
            if (!shape.Constraints[i].Holds(constraints[i]))
                violation += Math.Clamp(-shape.Constraints[i].Margin(constraints[i]), double.Epsilon, LargestResult);
        }
        return violation;
    }

    /// <summary>The same evaluation with its values in the problem's order. Read from JSON, they stand in the order of their names.</summary>
    public VariantEvaluated InOrder(VariantEvaluated evaluation) =>
        evaluation.Failure is not null || ReferenceEquals(evaluation.Objectives.Layout, Objectives) ? evaluation : evaluation with
        {
            Objectives = Objectives.Adopt(evaluation.Objectives),
            Constraints = evaluation.Constraints is { } constraints ? Constraints.Adopt(constraints) : null,
        };

    /// <summary>The objectives with the signs that make less better.</summary>
    public double[] CostsOf(NamedValues objectives)
    {
        var costs = Objectives.Adopt(objectives).Numbers.ToArray();
        for (var i = 0; i < costs.Length; i++)
            costs[i] = shape.Objectives[i].ToCost(costs[i]);
        return costs;
    }

    // Adding zero turns −0 into 0, which is all that JSON keeps of it.
    private static double[] Pick(NamedValues results, int[] positions) => Array.ConvertAll(positions, position => results[position] + 0.0);

    private static NamedValues? FiniteOnly(NamedValues outputs)
    {
        if (outputs.Count > 0 && outputs.Pairs.Any(pair => !double.IsFinite(pair.Number)))
            outputs = NamedValues.Of([.. outputs.Pairs.Where(pair => double.IsFinite(pair.Number))]);
        return outputs.Count == 0 ? null : outputs;
    }

    private Sorting SortingOf(ValueLayout results)
    {
        if (lastSorting is { } last && (ReferenceEquals(last.Results, results) || last.Results.Names.SequenceEqual(results.Names)))
            return last;

        var needed = Objectives.Names.Concat(Constraints.Names).ToList();
        var outputs = new ValueLayout(shape.Outputs.Select(output => output.Name).Intersect(results.Names).Union(results.Names.Except(needed)));
        return lastSorting = new Sorting(
            results, [.. needed.Select(name => (name, results.PositionOf(name)))],
            PositionsOf(Objectives), PositionsOf(Constraints), PositionsOf(outputs), outputs);

        int[] PositionsOf(ValueLayout wanted) => [.. wanted.Names.Select(results.PositionOf)];
    }

    /// <summary>Where each value stands among results of one layout. Problems nearly always repeat theirs.</summary>
    private sealed record Sorting(
        ValueLayout Results, (string Name, int Position)[] Needed, int[] Objectives, int[] Constraints, int[] Outputs, ValueLayout OutputLayout);
}
