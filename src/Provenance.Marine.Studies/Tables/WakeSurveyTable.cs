using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Marine.Studies.Tables;

/// <summary>A wake as a row for each point, or as a <see cref="WakeMatrix"/>. docs/marine/propellers.md has the forms.</summary>
internal static class WakeSurveyTable
{
    private const string Speeds = "vs|v|v0|u|u0|vm|vship|vinf|uinf";

    /// <summary>What a survey may differ by when it comes round to the same point, over the ship's speed.</summary>
    private const double Scatter = 0.02;

    private static readonly Quantity Radius = new("r_R", "r|radius", "r");
    private static readonly Quantity Angle = new("theta_deg", "theta|θ|phi|φ|angle|positionangle");
    private static readonly Quantity Axial = new("Va_Vs", "va|vx|ua|ux|axial", Speeds);
    private static readonly Quantity Tangential = new("Vt_Vs", "vt|ut|vtheta|vθ|tangential", Speeds);
    private static readonly Quantity Radial = new("Vr_Vs", "vr|ur|radial", Speeds);

    private static readonly TableLayout Layout = new(
        cells => Quantity.Missing(cells, Radius, Angle, Axial),
        "A wake has the columns r/R, theta [deg] and Va/Vs, and may have Vt/Vs and Vr/Vs. "
            + "Or it is a matrix of Va/Vs, with \"theta\" and then the radii as its header.");

    /// <exception cref="BadInputException">With the line and the cause.</exception>
    public static Table Load(string path) => TableReader.Load(path, Layout, WakeMatrix.Layout);

    /// <summary>They make a wake field.</summary>
    /// <exception cref="BadInputException">With the line and the cause.</exception>
    public static WakeRow[] Read(Table table)
    {
        var isMatrix = Layout.Missing(table.Columns).Count > 0 && WakeMatrix.Layout.Missing(table.Columns).Count == 0;
        var points = isMatrix ? WakeMatrix.Read(table) : [.. ReadColumns(table).Zip(table.Rows)];
        WakeRow[] rows = [.. points.Select(point => point.Point)];
        try
        {
            WakeRow.ToField(rows);
        }
        catch (TableRowException bad)
        {
            throw bad.InFile(table, [.. points.Select(point => point.Row)]);
        }

        WarnOfContradictions(table, points);
        if (rows.Average(row => row.Va_Vs) is var mean and (< 0.4 or > 1.1))
            table.Warn($"Va/Vs is {mean:F2} on average, which is unusual. Is it the wake fraction, or a speed?");
        if (rows.GroupBy(row => row.R_R).Any(ring => ring.Max(row => row.Theta_deg) - ring.Min(row => row.Theta_deg) == 180))
            table.Note("Half of the disc is given. The other half is taken as its mirror image.");
        return rows;
    }

    private static IEnumerable<WakeRow> ReadColumns(Table table)
    {
        var account = new ColumnAccount(table);
        QuantityColumn Take(Quantity quantity, string advice)
        {
            var column = account.Take(quantity, found => found.IsBare || (quantity == Angle ? found.IsAngle : found.IsRatio), advice);
            if (column.IsBare)
                table.Warn($"The column {column.Label} has no unit or reference, and is taken as {quantity.Column}.");
            return column;
        }

        double[] Velocities(Quantity quantity, params string[] hints)
        {
            if (quantity == Axial || quantity.In(table) is not [])
                return Take(quantity, "Divide it by the ship's speed, and head it as in \"Va/Vs\".").RequiredNumbers();
            account.Omit(quantity, hints);
            return new double[table.Rows.Count];
        }

        var radii = FilledDown(Take(Radius, "Divide it by the propeller's radius, and head it \"r/R\"."));
        var angles = Take(Angle, "Give it in degrees or radians, as in \"theta [deg]\".").RequiredNumbers();
        var axial = Velocities(Axial);
        var tangential = Velocities(Tangential, "vt", "tan", "vy", "vz");
        var radial = Velocities(Radial, "vr", "radial");
        account.Close();
        return radii.Select((radius, i) =>
            new WakeRow { R_R = radius, Theta_deg = angles[i], Va_Vs = axial[i], Vt_Vs = tangential[i], Vr_Vs = radial[i] });
    }

    /// <summary>Where each radius stands once, at the top of its block, it holds for the rows below.</summary>
    private static double[] FilledDown(QuantityColumn column)
    {
        var radii = column.Numbers();
        var given = radii.OfType<double>().ToList();
        if (given.Count < radii.Length && given.Distinct().Count() == given.Count)
        {
            for (var row = 1; row < radii.Length; row++)
                radii[row] ??= radii[row - 1];
            column.Table.Note("A row without a radius has that of the row above.");
        }
        return column.Required(radii);
    }

    private static void WarnOfContradictions(Table table, List<(WakeRow Point, TableRow Row)> points)
    {
        static double Difference(WakeRow a, WakeRow b) =>
            new[] { a.Va_Vs - b.Va_Vs, a.Vt_Vs - b.Vt_Vs, a.Vr_Vs - b.Vr_Vs }.Max(Math.Abs);

        var repeats = points.GroupBy(entry => (entry.Point.R_R, (entry.Point.Theta_deg + 360) % 360))
            .SelectMany(same => same.Skip(1).Select(again => (First: same.First(), Again: again)))
            .OrderByDescending(pair => Difference(pair.First.Point, pair.Again.Point))
            .ToList();
        if (repeats is not [var (first, repeat), ..])
            return;

        var lines = Listing.Lines([.. repeats.Select(pair => pair.Again.Row.Line).Distinct().Order()]);
        table.Note($"Points that close the circle are passed over for those a full turn away: {lines}.");
        if (Difference(first.Point, repeat.Point) is > Scatter and var difference)
        {
            table.Warn($"At r/R = {first.Point.R_R}, {first.Point.Theta_deg} degrees on line {first.Row.Line} and "
                + $"{repeat.Point.Theta_deg} degrees on line {repeat.Row.Line} are the same point, "
                + $"but differ by {difference:G3} of the ship's speed. The first is used.");
        }
    }
}
