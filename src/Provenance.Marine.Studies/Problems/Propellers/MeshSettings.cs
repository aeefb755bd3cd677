using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Provenance.Marine.Propellers.Meshing;

namespace Provenance.Marine.Studies.Problems.Propellers;

public record MeshSettings
{
    [Description("Panels on each side of a section."), Range(MeshSize.FewestChordwise, MeshSize.MostChordwise)]
    public virtual int Chordwise { get; init; } = MeshSize.Default.Chordwise;

    [Description("Strips from hub to tip."), Range(MeshSize.FewestSpanwise, MeshSize.MostSpanwise)]
    public int Spanwise { get; init; } = MeshSize.Default.Spanwise;

    [Description("Harmonics of the wake. At least one more than the number of blades is always used.")]
    [Range(1, MeshSize.MostHarmonics)]
    public int Harmonics { get; init; } = MeshSize.Default.Harmonics;

    internal MeshSize ToSize() => new(Chordwise, Spanwise, Harmonics);
}
