using Provenance.Marine.Axisymmetric.LiftingLines;
using Provenance.Numerics;

namespace Provenance.Marine.Axisymmetric.Propulsion;

/// <summary>The Rankine vortex that the stages' root circulations leave on the axis (Thomas 1998, §2.3.2).</summary>
internal static class HubVortex
{
    private const double HubOverCore = 4;

    public static double CoreRadius(IReadOnlyList<LiftingLine> lines) => lines[^1].HubRadius / HubOverCore;

    /// <summary>Coney's formula (eq. 2.39).</summary>
    public static double Drag(IReadOnlyList<LiftingLine> lines)
    {
        var circulation = 2 * Math.PI * lines.Sum(line => line.RootSwirl);
        return (Portable.Log(HubOverCore) + 3) * circulation * circulation / (16 * Math.PI);
    }
}
