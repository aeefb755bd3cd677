using Provenance.Marine.Panels;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Numerics;

namespace Provenance.Marine.Propellers.Meshing;

/// <summary>The panels of the first blade, which points up, between cylindrical sections.</summary>
internal sealed class BladeMesh
{
    // Strips narrow towards the tip as a sine that stops well short of its crest: the slivers of a full sine would
    // lie along the flow, where the trailing edge sheds nothing and no Kutta condition holds.
    private const double TipRefinement = Math.PI / 4;

    public BladeMesh(Propeller propeller, MeshSize size, SectionViscosity viscosity)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(size.Chordwise, MeshSize.FewestChordwise);
        ArgumentOutOfRangeException.ThrowIfLessThan(size.Spanwise, MeshSize.FewestSpanwise);
        Propeller = propeller;
        Fractions = CosineSpacing.Nodes(size.Chordwise);
        Middles = [.. Fractions.Zip(Fractions.Skip(1), (from, to) => (from + to) / 2)];
        var span = (propeller.TipRadius - propeller.HubRadius) / Portable.Sin(TipRefinement * (size.Spanwise + TipInset(propeller)) / size.Spanwise);
        var sections = Enumerable.Range(0, size.Spanwise + 1)
            .Select(j => viscosity.WithLiftLoss(propeller.At(propeller.HubRadius + span * Portable.Sin(TipRefinement * j / size.Spanwise))))
            .ToArray();

        // No thickness closes the blade.
        sections[^1] = sections[^1] with { Thickness = 0 };
        Frames = [.. sections.Select(section => new SectionFrame(section))];

        var nodes = new Vec3[2 * size.Chordwise + 1, Frames.Length];
        for (var j = 0; j < Frames.Length; j++)
        {
            for (var i = 0; i <= size.Chordwise; i++)
            {
                nodes[size.Chordwise - i, j] = Frames[j].Point(Frames[j].Along(Fractions[i]), Across(j, i, -1));
                nodes[size.Chordwise + i, j] = Frames[j].Point(Frames[j].Along(Fractions[i]), Across(j, i, 1));
            }
        }
        Surface = new LiftingSurface(nodes);
        Strips = [.. Enumerable.Range(0, size.Spanwise).Select(j => propeller.At((sections[j].Radius + sections[j + 1].Radius) / 2))];
        StripFrames = [.. Strips.Select(section => new SectionFrame(section))];
    }

    public Propeller Propeller { get; }

    /// <summary>The nodes' distances from the nose, over the chord.</summary>
    public double[] Fractions { get; }

    /// <summary>The same of the panels' middles.</summary>
    public double[] Middles { get; }

    /// <summary>The sections that bound the strips.</summary>
    public SectionFrame[] Frames { get; }

    /// <summary>The section in the middle of each strip.</summary>
    public BladeSection[] Strips { get; }

    public SectionFrame[] StripFrames { get; }

    public LiftingSurface Surface { get; }

    public double Width(int strip) => Frames[strip + 1].Section.Radius - Frames[strip].Section.Radius;

    /// <summary>A node's distance from the nose-tail line; side is 1 on the back and −1 on the face.</summary>
    public double Across(int frame, int station, int side) =>
        Frames[frame].Across(Propeller.Shape.Camber(Fractions[station]), side * SectionShape.SharpHalfThickness(Fractions[station]));

    // The last vortex lies a quarter of a strip inside a square tip, as is usual in a vortex lattice. A round tip needs half a
    // strip for a coarse mesh to agree with a fine one. Either inset vanishes as the mesh is refined.
    private static double TipInset(Propeller propeller) =>
        0.5 - 0.25 * Math.Min(1, propeller.Sections[^1].Chord / propeller.At(0.9 * propeller.TipRadius).Chord);
}
