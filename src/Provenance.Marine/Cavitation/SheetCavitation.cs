using Provenance.Marine.Cavitation.Sheets;
using Provenance.Marine.Panels;
using Provenance.Marine.Propellers;
using Provenance.Marine.Propellers.Meshing;

namespace Provenance.Marine.Cavitation;

/// <summary>The cavities of the first blade, from hub to tip, with its generator line at an angle from the top.</summary>
/// <param name="Residual">The share by which the strips' last sweep would still have changed the cavity.</param>
public sealed record BladeCavity(double AngleDeg, IReadOnlyList<StripCavity> Back, IReadOnlyList<StripCavity> Face, double Residual)
{
    public IEnumerable<StripCavity> BothSides => Back.Concat(Face);

    /// <summary>Over R³.</summary>
    public double Volume => BothSides.Sum(strip => strip.Volume);
}

/// <summary>
/// Sheet cavitation over a whole revolution: at each angle, the thin cavity that lifts the unsteady wetted pressure to
/// vapour pressure and closes. The cavity has no memory of earlier angles, and does not change the blade's forces.
/// </summary>
public sealed class SheetCavitation
{
    private const int FewestAngles = 72;

    // Four to a wave of the third blade harmonic.
    private const int FewestAnglesPerBlade = 12;

    private readonly Ambient ambient;
    private readonly DynamicCondition condition;
    private readonly SheetSolver solver;

    /// <exception cref="PanelMethodException">The blade's outline gives no lattice.</exception>
    public SheetCavitation(PropellerFlow flow, Ambient ambient)
    {
        (Flow, this.ambient) = (flow, ambient);
        Lattice = new CavityLattice(Unrolled(Blade), Blade.Fractions.Length - 1);
        (condition, solver) = (new DynamicCondition(Lattice, Blade.Fractions.Length - 1), new SheetSolver(Lattice));
        var blades = Blade.Propeller.Blades;
        var steps = blades * Math.Max(FewestAnglesPerBlade, (FewestAngles + blades - 1) / blades);
        Wetted = [.. Enumerable.Range(0, steps).Select(step => flow.At(2 * Math.PI * step / steps))];
        Angles = [.. Wetted.Select((wetted, step) =>
        {
            var turn = Phase.OfSector(step, steps, 1);
            var (back, face) = (Side(wetted, turn.Imaginary, turn.Real, onBack: true), Side(wetted, turn.Imaginary, turn.Real, onBack: false));
            return new BladeCavity(360.0 * step / steps, back.Strips, face.Strips, Math.Max(back.Residual, face.Residual));
        })];
    }

    public PropellerFlow Flow { get; }

    /// <summary>At equal steps from the top.</summary>
    public IReadOnlyList<BladeCavity> Angles { get; }

    internal CavityLattice Lattice { get; }

    /// <summary>The flow without cavities at the same angles.</summary>
    internal SurfaceFlow[] Wetted { get; }

    private BladeMesh Blade => Flow.Solver.Blade;

    // The blade laid flat, keeping its chords and the sweep from each section to the next.
    private static PlanformSection[] Unrolled(BladeMesh blade)
    {
        var sections = new PlanformSection[blade.Frames.Length];
        var midChord = 0.0;
        for (var j = 0; j < sections.Length; j++)
        {
            var (inner, outer) = (blade.Frames[Math.Max(0, j - 1)], blade.Frames[j]);
            var back = (inner.Angle(0, 0) - outer.Angle(0, 0)) * (inner.Section.Radius + outer.Section.Radius) / 2;
            midChord += (back * (inner.CosPitch + outer.CosPitch) + (outer.Axial(0, 0) - inner.Axial(0, 0)) * (inner.SinPitch + outer.SinPitch)) / 2;
            sections[j] = new PlanformSection(outer.Section.Radius, midChord, outer.Chord);
        }
        return sections;
    }

    private (StripCavity[] Strips, double Residual) Side(SurfaceFlow wetted, double sin, double cos, bool onBack)
    {
        var panels = Blade.Surface.Around / 2;
        int PanelAt(int strip, int fromNose) => Blade.Surface.FaceEdge(strip) + panels + (onBack ? fromNose : -1 - fromNose);
        double Stream(int strip) => wetted.Onset[PanelAt(strip, panels / 2)].Length;
        double Head(int panel) => ambient.AboveVapour(Blade.Surface.Panels[panel].Centre.Turned(sin, cos).Z);
        double[] Needed(int strip)
        {
            Span<WettedPoint> points = stackalloc WettedPoint[panels];
            for (var i = 0; i < panels; i++)
            {
                var panel = PanelAt(strip, i);
                points[i] = new WettedPoint(wetted.Velocity[panel].Length, Head(panel) + wetted.Pressure[panel]);
            }
            return condition.SpeedChanges(points, new WettedPoint(Stream(strip), Head(PanelAt(strip, panels - 1))), Blade.Strips[strip].Thickness);
        }

        var (sheets, residual) = solver.Solve([.. Enumerable.Range(0, Lattice.Strips).Select(Needed)]);
        return ([.. sheets.Select((sheet, strip) => new StripCavity(Lattice, strip, Blade.Strips[strip].Radius, Stream(strip), sheet))], residual);
    }
}
