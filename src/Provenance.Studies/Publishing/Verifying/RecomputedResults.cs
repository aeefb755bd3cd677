using Provenance.Evolution.Audit;
using Provenance.Studies.Model;

namespace Provenance.Studies.Publishing.Verifying;

/// <summary>How the results compare with those of a second evaluation.</summary>
/// <param name="Evaluations">How many were run. A reused or given result needs none.</param>
/// <param name="Tolerance">The relative difference that was let pass.</param>
/// <param name="WithinTolerance">How many variants differ, but by no more than that.</param>
/// <param name="Differences">The variants that differ by more. They fail the verification.</param>
/// <param name="PassingFailures">The variants whose simulator crashed or timed out then, and does not now. They do not fail it.</param>
public sealed record RecomputedResults(
    int Evaluations, double Tolerance, int WithinTolerance,
    IReadOnlyList<DifferingVariant> Differences, IReadOnlyList<DifferingVariant> PassingFailures)
{
    /// <summary>Such as "2 differ by more than 1e-6, and 5 by less; 93 have the same bits".</summary>
    public string Summary()
    {
        var same = Evaluations - WithinTolerance - Differences.Count - PassingFailures.Count;
        var evaluations = Words.Count(Evaluations, "evaluation");
        if (same == Evaluations)
            return $"{evaluations} recomputed to the same bits";

        (int Count, string Text)[] groups =
        [
            (same, "with the same bits"),
            (WithinTolerance, $"within the tolerance of {Words.Figure(Tolerance)}"),
            (Differences.Count, Tolerance > 0 ? $"beyond the tolerance of {Words.Figure(Tolerance)}" : "with other results"),
            (PassingFailures.Count, "whose failure has passed"),
        ];
        var counts = groups.Where(group => group.Count > 0).Select(group => $"{group.Count:N0} {group.Text}");
        return $"{evaluations} recomputed: {Words.List(counts)}";
    }

    internal Fault? FirstFault() => Differences is [{ Values: [var value, ..] } first, ..]
        ? new Fault(StreamKind.Decisions, first.Event,
            $"In this variant_evaluated, {value.Name} is {value.Recorded} in the record and {value.Now} when recomputed.")
        : null;
}

/// <param name="Event">The number of its evaluation among the decisions.</param>
public sealed record DifferingVariant(int Variant, int Event, IReadOnlyList<ResultDifference> Values);
