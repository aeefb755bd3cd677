using Provenance.Marine.Axisymmetric.Geometry;
using Provenance.Marine.Axisymmetric.Hulls;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Marine.Studies.Analyzing.Hulls;

/// <summary>A hull's offsets as a table with the columns x and r.</summary>
public static class OffsetsTable
{
    public static Table Load(string path) => TableReader.Load(path, "x", "r");

    /// <exception cref="BadInputException">With the row and the cause.</exception>
    internal static HullProfile ToHull(Table offsets)
    {
        try
        {
            return HullProfile.FromOffsets(
                [.. offsets.Rows.Select(row => new MeridianPoint(row.Number("x"), row.Number("r")))]);
        }
        catch (BadOffsetException bad)
        {
            throw offsets.Rows[bad.Index].Refuse($"At row {bad.Index + 1} of the offsets, {bad.Message}.");
        }
    }
}
