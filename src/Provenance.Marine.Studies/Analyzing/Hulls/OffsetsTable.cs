using Provenance.Marine.Axisymmetric.Geometry;
using Provenance.Marine.Axisymmetric.Hulls;
using Provenance.Marine.Studies.Tables;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Marine.Studies.Analyzing.Hulls;

/// <summary>A hull's offsets as a table with the columns x and r. docs/marine/full-stern.md has the forms.</summary>
public static class OffsetsTable
{
    private const string References = "l|loa|lpp|d|dmax|r|rmax|r0";
    private const string InOneUnit = "Give x and r as lengths, or both over the same length, as x/L and r/L are.";

    private static readonly Quantity Station = new("x", "x", References);
    private static readonly Quantity Radius = new("r", "r|radius", References);

    private static readonly TableLayout Layout = new(
        cells => Quantity.Missing(cells, Station, Radius), "Offsets have the columns x and r.");

    public static Table Load(string path) => TableReader.Load(path, Layout);

    /// <exception cref="BadInputException">With the row and the cause.</exception>
    internal static HullProfile ToHull(Table offsets)
    {
        var points = ReadPoints(offsets);
        var rows = offsets.Rows.Index().ToArray();
        if (points[0].X > points[^1].X && points.Zip(points.Skip(1)).Count(pair => pair.First.X < pair.Second.X) < points.Length / 2)
        {
            Array.Reverse(points);
            Array.Reverse(rows);
            offsets.Warn("x falls from row to row, so the first row is taken as the tail. If it is the nose, change the sign of x.");
        }

        try
        {
            var hull = HullProfile.FromOffsets(points);
            WarnOfProportions(offsets, points, hull);
            return hull;
        }
        catch (BadOffsetException bad)
        {
            var (index, row) = rows[bad.Index];
            throw row.Refuse($"At row {index + 1} of the offsets, {bad.Message}.");
        }
    }

    /// <summary>In the unit of x.</summary>
    private static MeridianPoint[] ReadPoints(Table table)
    {
        static bool IsUsable(QuantityColumn column) => column.IsBare || column.IsLength || column.IsRatio;

        var account = new ColumnAccount(table);
        var x = account.Take(Station, IsUsable, InOneUnit);
        var r = account.Take(Radius, column => IsUsable(column) && (column.Over == x.Over || column.IsBare || x.IsBare), InOneUnit);
        account.Close();

        var convert = x.IsLength && r.IsLength ? Units.Conversion(r.Unit!, x.Unit!)! : radius => radius;
        if (x.IsLength && r.IsLength)
            table.Note($"Lengths are in {x.Unit}{(r.Unit == x.Unit ? "" : $", to which r is converted from {r.Unit}")}.");
        if (x.IsBare != r.IsBare)
            table.Warn($"The columns {x.Label} and {r.Label} are taken to be in the same unit.");
        return [.. x.RequiredNumbers().Zip(r.RequiredNumbers(), (station, radius) => new MeridianPoint(station, convert(radius)))];
    }

    private static void WarnOfProportions(Table table, MeridianPoint[] points, HullProfile hull)
    {
        var slenderness = hull.Length / (2 * points.Max(point => point.R));
        if (slenderness is < 1 or > 40)
        {
            table.Warn($"The hull is {slenderness:G3} diameters long, so x and r seem to be in different units, "
                + $"as x/L and r/Rmax are. {InOneUnit}");
        }
    }
}
