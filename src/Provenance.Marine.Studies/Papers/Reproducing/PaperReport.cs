using System.Globalization;
using Provenance.Evolution.Audit;

namespace Provenance.Marine.Studies.Papers.Reproducing;

/// <param name="Assumptions">Each input that the paper omits, and each calibration.</param>
/// <param name="Studies">
/// What was run. <c>provenance run</c> on the same example and seed records the same fingerprint.
/// </param>
public sealed record PaperReport(
    string Name,
    string Citation,
    IReadOnlyList<PaperTable> Tables,
    IReadOnlyList<string> Assumptions,
    IReadOnlyList<RerunStudy> Studies);

public sealed record RerunStudy(string Example, long Seed, int Evaluations, string Fingerprint);

/// <param name="Explanation">What is compared and how to read the rows, for someone who has not read the paper.</param>
public sealed record PaperTable(string Title, string Explanation, IReadOnlyList<PaperRow> Rows);

/// <summary>One printed result beside ours: as text, and as numbers where both are figures.</summary>
public sealed record PaperRow(string Quantity, string Printed, string Ours, string Difference)
{
    public double? PrintedValue { get; init; }

    public double? OurValue { get; init; }

    /// <summary>For a finding in words, whether our results bear it out.</summary>
    public bool? Holds { get; init; }

    /// <param name="digits">The significant digits of our figure. The printed one keeps its own.</param>
    internal static PaperRow Figure(string quantity, double printed, double ours, int digits = 4) =>
        new(quantity, Words.Figure(printed, 10), Words.Figure(ours, digits), Between(printed, ours, digits))
        {
            PrintedValue = printed,
            OurValue = ours,
        };

    internal static PaperRow Finding(string quantity, string printed, string ours, bool holds) =>
        new(quantity, printed, ours, holds ? "agrees" : "differs") { Holds = holds };

    /// <summary>A figure of ours for which the paper has none.</summary>
    internal static PaperRow Unprinted(string quantity, string ours) => new(quantity, "-", ours, "-");

    /// <summary>"+1.25 %"</summary>
    internal static string Percent(double share) =>
        (100 * share).ToString("+0.00;-0.00;0.00", CultureInfo.InvariantCulture) + " %";

    /// <summary>A percentage of a printed figure near zero would mislead, so that gets the plain difference.</summary>
    private static string Between(double printed, double ours, int digits)
    {
        if (Math.Abs(ours - printed) < 10 * Math.Abs(printed))
            return Percent(ours / printed - 1);
        return (ours > printed ? "+" : "") + Words.Figure(ours - printed, digits);
    }
}
