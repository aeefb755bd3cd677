using Provenance.Marine.Panels;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Numerics;

namespace Provenance.Marine.Propellers.Meshing;

/// <summary>
/// The sheet behind a blade. It leaves the trailing edge at the blade's pitch and settles to the pitch of the flow;
/// along the hub it keeps to the seam between the hub's panels. Time is the angle that the shaft has turned.
/// </summary>
internal static class HelicalWake
{
    private const double Length = 2 * Math.PI;
    private const double LongestStep = 15 * Math.PI / 180;
    private const double Growth = 1.35;
    private const double SettlingAngle = 30 * Math.PI / 180;
    private const int DiscSectors = 8;

    /// <param name="advance">The flow's pitch over 2π, in tip radii.</param>
    public static TrailingWake Behind(BladeMesh blade, double advance)
    {
        var ages = Ages(blade);
        var nodes = new Vec3[ages.Length, blade.Frames.Length];
        for (var j = 0; j < blade.Frames.Length; j++)
        {
            var frame = blade.Frames[j];
            var axial = frame.Axial(frame.Chord / 2, 0);
            var angle = frame.Angle(frame.Chord / 2, 0);
            var excess = frame.Section.Pitch / Math.PI - advance;
            for (var step = 0; step < ages.Length; step++)
            {
                var age = ages[step];
                var atBladePitch = j == 0 ? Math.Min(age, HubMesh.TrailingAngle) : SettlingAngle * (1 - Portable.Exp(-age / SettlingAngle));
                nodes[step, j] = SectionFrame.Cylindrical(axial + advance * age + excess * atBladePitch, frame.Section.Radius, angle - age);
            }
        }
        return new TrailingWake(nodes, ages, [.. Enumerable.Range(0, blade.Strips.Length).Select(strip =>
            Closure(blade, strip, (nodes[ages.Length - 1, strip].X + nodes[ages.Length - 1, strip + 1].X) / 2, advance))]);
    }

    // The first step matches the blade's last panel, since the vorticity shed last acts most on the blade.
    private static double[] Ages(BladeMesh blade)
    {
        const double TypicalChordAngle = 0.8;
        var step = TypicalChordAngle * (1 - blade.Fractions[^2]);
        var ages = new List<double> { 0 };
        while (ages[^1] < Length)
        {
            ages.Add(ages[^1] + step);
            step = Math.Min(Growth * step, LongestStep);
        }
        return [.. ages];
    }

    // From afar, the endless stack of sheets beyond the last row is a ring of sources (Greeley and Kerwin 1982).
    private static (Panel, double)[] Closure(BladeMesh blade, int strip, double axial, double advance)
    {
        var nodes = new Vec3[DiscSectors + 1, 2];
        for (var i = 0; i <= DiscSectors; i++)
        {
            for (var edge = 0; edge < 2; edge++)
                nodes[i, edge] = SectionFrame.Cylindrical(axial, blade.Frames[strip + edge].Section.Radius, 2 * Math.PI * i / DiscSectors);
        }
        var ringArea = 2 * Math.PI * blade.Strips[strip].Radius * blade.Width(strip);
        var sheetsPerLength = blade.Propeller.Blades / (2 * Math.PI * advance);
        return [.. Panel.Grid(nodes).Select(panel => (panel, sheetsPerLength * ringArea / DiscSectors / panel.Area))];
    }
}
