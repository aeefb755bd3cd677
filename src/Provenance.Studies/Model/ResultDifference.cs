using Provenance.Evolution.Audit;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;

namespace Provenance.Studies.Model;

/// <summary>One value in which a second result of a design differs from the recorded one.</summary>
/// <param name="Name">Such as "objectives.drag", "feasible" or "failure".</param>
/// <param name="Recorded">With as many digits as tell the two apart.</param>
/// <param name="Relative">The difference over the larger of the two sizes; null unless both are numbers.</param>
public sealed record ResultDifference(string Name, string Recorded, string Now, double? Relative = null)
{
    internal static List<ResultDifference> Between(VariantEvaluated recorded, VariantEvaluated now)
    {
        if (recorded.Failure != now.Failure)
            return [new ResultDifference("failure", recorded.Failure ?? "none", now.Failure ?? "none")];

        List<ResultDifference> differences =
        [
            .. Between("objectives", recorded.Objectives, now.Objectives),
            .. Between("constraints", recorded.Constraints, now.Constraints),
            .. Between("outputs", recorded.Outputs, now.Outputs),
        ];
        if (recorded.Feasible != now.Feasible)
            differences.Add(new ResultDifference("feasible", TextOf(recorded.Feasible), TextOf(now.Feasible)));
        return differences;
    }

    private static IEnumerable<ResultDifference> Between(string section, NamedValues? recorded, NamedValues? now)
    {
        recorded ??= NamedValues.Empty;
        now ??= NamedValues.Empty;
        return recorded.Layout.Names.Union(now.Layout.Names)
            .Where(name => recorded.Find(name) != now.Find(name))
            .Select(name => Between($"{section}.{name}", recorded.Find(name), now.Find(name)));
    }

    private static ResultDifference Between(string name, double? recorded, double? now)
    {
        if (recorded is not { } first || now is not { } second)
            return new ResultDifference(name, TextOf(recorded), TextOf(now));

        var (recordedText, nowText) = Words.Apart(first, second);
        var size = Math.Max(Math.Abs(first), Math.Abs(second));
        var gap = Math.Abs(first - second);
        return new ResultDifference(name, recordedText, nowText, Math.Min(gap / size, 2));
    }

    private static string TextOf(double? number) => number is { } known ? Words.Figure(known) : "missing";

    private static string TextOf(bool holds) => holds ? "true" : "false";
}
