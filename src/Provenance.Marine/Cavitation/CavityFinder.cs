using System.Numerics;
using Provenance.Marine.Cavitation.Sheets;
using Provenance.Marine.Panels;
using Provenance.Marine.Propellers.Meshing;

namespace Provenance.Marine.Cavitation;

/// <summary>Finds the cavities at one angle: it carries the wetted flow from a blade's panels over to its lattice, and solves each side.</summary>
internal sealed class CavityFinder(BladeMesh blade, CavityLattice lattice, Ambient ambient)
{
    private readonly DynamicCondition condition = new(lattice, blade.Surface.Chordwise);
    private readonly SheetSolver solver = new(lattice);

    /// <param name="step">Of so many equal <paramref name="steps"/> to a revolution, from the top.</param>
    public BladeCavity At(int step, int steps, SurfaceFlow wetted)
    {
        var turn = Phase.OfSector(step, steps);
        var back = Side(wetted, turn, onBack: true);
        var face = Side(wetted, turn, onBack: false);
        return new BladeCavity(360.0 * step / steps, back.Strips, face.Strips, Math.Max(back.Residual, face.Residual));
    }

    private (StripCavity[] Strips, double Residual) Side(SurfaceFlow wetted, Complex turn, bool onBack)
    {
        var panels = blade.Surface.Chordwise;
        int PanelAt(int strip, int fromNose) => onBack ? blade.Surface.Back(strip, fromNose) : blade.Surface.Face(strip, fromNose);
        double Stream(int strip) => wetted.Onset[PanelAt(strip, panels / 2)].Length;
        double Head(int panel) => ambient.AboveVapour(blade.Surface.Panels[panel].Centre.Turned(turn).Z);
        double[] Needed(int strip)
        {
            Span<WettedPoint> points = stackalloc WettedPoint[panels];
            for (var i = 0; i < panels; i++)
            {
                var panel = PanelAt(strip, i);
                points[i] = new WettedPoint(wetted.Velocity[panel].Length, Head(panel) + wetted.Pressure[panel]);
            }
            return condition.SpeedChanges(points, new WettedPoint(Stream(strip), Head(PanelAt(strip, panels - 1))), blade.Strips[strip].Thickness);
        }

        var (sheets, residual) = solver.Solve([.. Enumerable.Range(0, lattice.Strips).Select(Needed)]);
        return ([.. sheets.Select((sheet, strip) => new StripCavity(lattice, strip, blade.Strips[strip].Radius, Stream(strip), sheet))], residual);
    }
}
