using System.Text.RegularExpressions;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Marine.Studies.Tables;

/// <summary>The axial velocity of a wake, with angles down the side and radii across the top, or the reverse.</summary>
internal static partial class WakeMatrix
{
    /// <summary>No radius over the tip radius is larger, and some angle of every survey is.</summary>
    private const double LargestRadius = 3;

    public static readonly TableLayout Layout = new(cells => IsHeader(cells) ? [] : ["theta"], "");

    /// <exception cref="BadInputException">With the line and the cause.</exception>
    public static List<(WakeRow Point, TableRow Row)> Read(Table table)
    {
        if (table.Headings.Skip(1).FirstOrDefault(heading => heading.Unit is not (null or Units.Degrees)) is { } odd)
            throw table.RefuseHeader($"A matrix holds Va/Vs at r/R, so {Suggestion.Quote(odd.Text)} cannot be in {odd.Unit}.");

        double[] across = [.. table.Columns.Skip(1).Select(heading => NumberIn(heading)!.Value)];
        var radiiAcross = across.All(number => Math.Abs(number) <= LargestRadius);
        var points = new List<(WakeRow, TableRow)>();
        foreach (var row in table.Rows)
        {
            double Cell(int position) => row.Text(position) is [_, ..] text
                ? row.ToNumber(text, table.Columns[position])
                : throw row.NoValue(table.Columns[position]);

            var down = table.Headings[0].Unit == Units.Radians && radiiAcross ? double.RadiansToDegrees(Cell(0)) : Cell(0);
            points.AddRange(across.Select((top, i) => (
                new WakeRow { R_R = radiiAcross ? top : down, Theta_deg = radiiAcross ? down : top, Va_Vs = Cell(i + 1) },
                row)));
        }
        table.Note($"Taken as a matrix of Va/Vs, with {(radiiAcross ? "r/R" : "theta")} across the top "
            + $"and {(radiiAcross ? "theta" : "r/R")} down the side. Vt/Vs and Vr/Vs are taken as 0.");
        return points;
    }

    private static bool IsHeader(IReadOnlyList<string> cells)
    {
        var numbers = cells.Skip(1).Reverse().SkipWhile(cell => cell.Length == 0).Select(NumberIn).ToList();
        if (numbers.Count < 2 || numbers.Contains(null))
            return false;

        // Under an empty corner, only their order tells the numbers of a header from those of a row.
        var isOrdered = numbers.SequenceEqual(numbers.Distinct().OrderDescending());
        return cells[0].Length == 0 ? isOrdered : Corner().IsMatch(cells[0]);
    }

    private static double? NumberIn(string heading) =>
        NumberHeading().Match(heading) is { Success: true } found
        && Scalars.TryNumber(found.Groups["number"].Value.Replace(',', '.'), out var number) ? number : null;

    [GeneratedRegex(@"theta|θ|phi|φ|angle|deg|r[/_]R|radius|Va[/_]Vs", RegexOptions.IgnoreCase)]
    private static partial Regex Corner();

    [GeneratedRegex(@"^((r[/_]R|r|theta|θ)\s*=?\s*)?(?<number>[-−]?[0-9]*[.,]?[0-9]+)\s*(R|°|deg)?\z", RegexOptions.IgnoreCase)]
    private static partial Regex NumberHeading();
}
