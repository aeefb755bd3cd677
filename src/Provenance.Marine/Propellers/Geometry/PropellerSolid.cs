using Provenance.Marine.Panels;
using Provenance.Numerics;

namespace Provenance.Marine.Propellers.Geometry;

/// <summary>Its corners run anticlockwise as seen from outside.</summary>
public readonly record struct Triangle(Vec3 A, Vec3 B, Vec3 C);

/// <summary>
/// A propeller as closed shells of triangles, in tip radii: one for each blade, with the sections' true, blunt
/// trailing edges, and one for the hub, into which the blades reach.
/// </summary>
public static class PropellerSolid
{
    private const int Chordwise = 40;
    private const int Spanwise = 40;
    private const int HubSides = 96;

    /// <summary>The radius, as a share of the hub's, at which a blade ends inside it.</summary>
    private const double Embedded = 0.9;

    /// <summary>The t / c that keeps face and back apart at a tip with no thickness.</summary>
    private const double Thinnest = 1e-3;

    public static IReadOnlyList<Triangle> Triangles(Propeller propeller)
    {
        var rings = BladeRings(propeller);
        var blade = Shell(rings).ToArray();
        var triangles = new List<Triangle>();
        for (var k = 0; k < propeller.Blades; k++)
        {
            var turn = Phase.OfSector(k, propeller.Blades);
            triangles.AddRange(blade.Select(t => new Triangle(t.A.Turned(turn), t.B.Turned(turn), t.C.Turned(turn))));
        }
        var front = rings[0].Min(point => point.X);
        var rear = rings[0].Max(point => point.X);
        var margin = 0.15 * (rear - front);
        triangles.AddRange(Shell([HubRing(rear + margin, propeller.HubRadius), HubRing(front - margin, propeller.HubRadius)]));
        return triangles;
    }

    /// <summary>The section's outline, from the trailing edge along the face to the nose, and from there along the back.</summary>
    private static Vec3[] Outline(Propeller propeller, double radius)
    {
        var section = propeller.At(radius);
        var frame = new SectionFrame(section with { Thickness = Math.Max(section.Thickness, Thinnest) });
        Vec3 Point(int station, int side)
        {
            var (along, across) = frame.OnOutline(propeller.Shape, CosineSpacing.At(station, Chordwise), side);
            return frame.Point(along, across);
        }
        var stations = Enumerable.Range(0, Chordwise + 1).ToArray();
        return [.. stations.Select(i => Point(Chordwise - i, -1)), .. stations.Select(i => Point(i, 1))];
    }

    private static Vec3[][] BladeRings(Propeller propeller)
    {
        var span = propeller.TipRadius - propeller.HubRadius;
        var rings = Enumerable.Range(0, Spanwise + 1)
            .Select(j => Outline(propeller, propeller.TipRadius - span * (1 - Portable.Sin(Math.PI / 2 * j / Spanwise))))
            .ToArray();

        // A curve through the table misses zero at its end by a rounding error, which would leave slivers.
        if (propeller.Sections[^1].Chord == 0)
            Array.Fill(rings[^1], rings[^1][0]);
        return [[.. rings[0].Select(point => new Vec3(point.X, Embedded * point.Y, Embedded * point.Z))], .. rings];
    }

    private static Vec3[] HubRing(double axial, double radius) =>
        [.. Enumerable.Range(0, HubSides).Select(side => SectionFrame.Cylindrical(axial, radius, 2 * Math.PI * side / HubSides))];

    // Skins the rings and laces both ends shut. Where points coincide, the triangles between them are left out.
    private static IEnumerable<Triangle> Shell(Vec3[][] rings)
    {
        var count = rings[0].Length;
        var first = rings[0];
        var last = rings[^1];
        var skin = rings.Zip(rings.Skip(1)).SelectMany(pair => Enumerable.Range(0, count).SelectMany(i =>
            Quad(pair.First[i], pair.First[(i + 1) % count], pair.Second[(i + 1) % count], pair.Second[i], flip: i < count / 2)));
        var ends = Enumerable.Range(0, count / 2 - 1).SelectMany(i => (Triangle[])
            [.. Quad(first[i + 1], first[i], first[^(i + 1)], first[^(i + 2)], false), .. Quad(last[i], last[i + 1], last[^(i + 2)], last[^(i + 1)], false)]);
        return skin.Concat(ends).Where(t => t.A != t.B && t.B != t.C && t.C != t.A);
    }

    // Face and back take the same diagonal, or a thin, twisted blade's two sides would cut through each other.
    private static Triangle[] Quad(Vec3 a, Vec3 b, Vec3 c, Vec3 d, bool flip) => flip ? [new(a, b, d), new(b, c, d)] : [new(a, b, c), new(a, c, d)];
}
