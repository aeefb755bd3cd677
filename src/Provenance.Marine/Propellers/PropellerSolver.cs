using Provenance.Marine.Panels;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Marine.Propellers.Inflow;
using Provenance.Marine.Propellers.Loads;
using Provenance.Marine.Propellers.Meshing;

namespace Provenance.Marine.Propellers;

/// <summary>
/// A surface panel method for one propeller, at any number of operating points; use it from one thread. Inside, the
/// units are the tip radius, the shaft's angular speed and the density, so time is the angle that the shaft has turned.
/// </summary>
public sealed class PropellerSolver
{
    private readonly MeshSize size;

    /// <param name="reynolds">Of the chord and the inflow at 0.7 R.</param>
    /// <exception cref="PanelMethodException">The propeller cannot be meshed.</exception>
    public PropellerSolver(Propeller propeller, double reynolds, MeshSize? size = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(reynolds);
        this.size = size ?? MeshSize.Default;
        var boundaryLayer = new BoundaryLayer(propeller, reynolds);
        Blade = new BladeMesh(propeller, this.size, boundaryLayer);
        Forces = new BladeForces(Blade, boundaryLayer);
        Body = new Body([.. Blade.Surface.Panels, .. HubMesh.Panels(Blade)], propeller.Blades);
        MeshCheck.RequireClosed(Body, Blade);
    }

    public Propeller Propeller => Blade.Propeller;

    internal BladeMesh Blade { get; }

    internal BladeForces Forces { get; }

    internal Body Body { get; }

    /// <summary>The flow at every angle of the shaft.</summary>
    /// <exception cref="PanelMethodException">The solution does not converge.</exception>
    public PropellerFlow Solve(OperatingPoint point) => WithHarmonics(SolveSteady(point));

    /// <summary>The flow in the wake's mean around each radius, which in open water is the whole solution.</summary>
    /// <param name="wakePitchGuess">The trailing wake's P / D in a similar case, which saves iterations.</param>
    /// <exception cref="PanelMethodException">The solution does not converge.</exception>
    public PropellerFlow SolveSteady(OperatingPoint point, double? wakePitchGuess = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(point.AdvanceRatio);
        var inflow = new BladeInflow(point);
        var (steady, advance) = WakeAlignment.Solve(
            Blade, Body, inflow.Mean(Body.Panels), [.. Blade.Strips.Select(strip => inflow.MeanAdvance(strip.Radius))], wakePitchGuess / Math.PI);
        return new PropellerFlow(this, point, Math.PI * advance, steady, []);
    }

    /// <summary>Adds the response to the wake's variation around the disc to a result of <see cref="SolveSteady"/>.</summary>
    internal PropellerFlow WithHarmonics(PropellerFlow flow)
    {
        var harmonics = Math.Min(flow.Point.Wake.Harmonics, Math.Max(size.Harmonics, Propeller.Blades + 1));
        if (harmonics == 0)
            return flow;
        var onsets = new BladeInflow(flow.Point).Harmonics(Body.Panels, harmonics);
        return new PropellerFlow(this, flow.Point, flow.WakePitch, flow.Steady, HarmonicFlow.Solve(flow.Steady, onsets, 1));
    }
}
