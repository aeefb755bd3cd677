using Provenance.Marine.Propellers.Geometry;

namespace Provenance.Marine.Cavitation.Sheets;

/// <summary>A section that bounds a strip of a flat lifting surface. The flow runs from nose to tail.</summary>
internal readonly record struct PlanformSection(double Span, double MidChord, double Chord)
{
    /// <summary>A blade laid flat, keeping its chords and the sweep from each section to the next.</summary>
    public static PlanformSection[] Unrolled(SectionFrame[] frames)
    {
        var sections = new PlanformSection[frames.Length];
        var midChord = 0.0;
        for (var j = 0; j < sections.Length; j++)
        {
            var inner = frames[Math.Max(0, j - 1)];
            var outer = frames[j];
            var back = (inner.Angle(0, 0) - outer.Angle(0, 0)) * (inner.Section.Radius + outer.Section.Radius) / 2;
            var aft = outer.Axial(0, 0) - inner.Axial(0, 0);
            midChord += (back * (inner.CosPitch + outer.CosPitch) + aft * (inner.SinPitch + outer.SinPitch)) / 2;
            sections[j] = new PlanformSection(outer.Section.Radius, midChord, outer.Chord);
        }
        return sections;
    }
}
