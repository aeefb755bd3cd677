using Provenance.Marine.Panels;

namespace Provenance.Marine.Propellers.Meshing;

/// <summary>
/// One blade's share of the hub, taken as a long cylinder: a ribbon that winds along the root's helix, on both
/// sides of the blade and of its wake. Its panels are rectangles whatever the pitch, so they cannot fold.
/// </summary>
internal static class HubMesh
{
    private const int Columns = 2;

    // The turn about the shaft of each row of panels, going away from either edge of the root.
    private static readonly double[] EndRowsDeg = [4, 9, 18, 28, 32, 32, 32];

    /// <summary>How far the ribbon winds on behind the trailing edge, in radians.</summary>
    public static double TrailingAngle => EndRowsDeg.Sum() * Math.PI / 180;

    public static Panel[] Panels(BladeMesh blade)
    {
        var root = blade.Frames[0];
        var stations = Enumerable.Range(0, blade.Fractions.Length).ToArray();
        var ends = Enumerable.Range(1, EndRowsDeg.Length)
            .Select(rows => root.Chord / 2 + EndRowsDeg[..rows].Sum() * Math.PI / 180 * root.Section.Radius / root.CosPitch)
            .ToArray();
        (double Along, double Face, double Back)[] rows =
        [
            .. Enumerable.Reverse(ends).Select(along => (-along, 0.0, 0.0)),
            .. stations.Select(i => (root.Along(blade.Fractions[i]), blade.Across(0, i, -1), blade.Across(0, i, 1))),
            .. ends.Select(along => (along, 0.0, 0.0)),
        ];

        var face = rows.Min(row => row.Face);
        var back = rows.Max(row => row.Back);
        var spacing = 2 * Math.PI * root.Section.Radius * root.SinPitch / blade.Propeller.Blades;
        var clearance = spacing - (back - face);
        if (clearance < 0.02 * spacing)
        {
            throw new PanelMethodException(PanelFailure.BadMesh,
                "neighbouring blades leave no passage at the hub: "
                + $"the root section is {(back - face) / 2:G3} D deep, and their helices are {spacing / 2:G3} D apart");
        }

        var faceSide = new Vec3[rows.Length, Columns + 1];
        var backSide = new Vec3[rows.Length, Columns + 1];
        for (var i = 0; i < rows.Length; i++)
        {
            for (var column = 0; column <= Columns; column++)
            {
                var outward = (double)column / Columns;
                faceSide[i, column] = root.Point(rows[i].Along, rows[i].Face + outward * (face - clearance / 2 - rows[i].Face));
                backSide[i, Columns - column] = root.Point(rows[i].Along, rows[i].Back + outward * (back + clearance / 2 - rows[i].Back));
            }
        }
        return [.. Panel.Grid(faceSide), .. Panel.Grid(backSide)];
    }
}
