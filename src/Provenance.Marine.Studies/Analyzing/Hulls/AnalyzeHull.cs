using FluentValidation;
using Provenance.Marine.Axisymmetric.Geometry;
using Provenance.Marine.Axisymmetric.Hulls;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Marine.Studies.Analyzing.Hulls;

/// <summary>The flow about a bare body of revolution. Nothing is stored, and no database is needed.</summary>
/// <param name="Offsets">See <see cref="OffsetsTable"/>.</param>
/// <param name="Reynolds">On the hull's length.</param>
/// <param name="Trip">Where the boundary layer is tripped, in lengths from the nose.</param>
public sealed record AnalyzeHull(Table Offsets, double Reynolds, double? Trip = null) : IRequest<HullAnalysis>;

/// <param name="Length">
/// In the unit of the offsets, as are diameter, area and volume. Stations and streamlines are in lengths.
/// </param>
/// <param name="FrictionCoefficient">Over ½ρV² times the wetted area.</param>
/// <param name="ResistanceCoefficient">Friction and viscous pressure drag, likewise.</param>
/// <param name="Warnings">Why the figures may not hold for this hull.</param>
public sealed record HullAnalysis(
    double Length, double Diameter, double WettedArea, double Volume, double Reynolds,
    double FrictionCoefficient, double ResistanceCoefficient, double? Transition, double? Separation,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<HullStation> Stations,
    IReadOnlyList<IReadOnlyList<MeridianPoint>> Streamlines)
{
    /// <summary>How the table's columns, units and lines were taken.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

internal sealed class AnalyzeHullValidator : AbstractValidator<AnalyzeHull>
{
    public AnalyzeHullValidator()
    {
        RuleFor(request => request.Reynolds).Must(reynolds => reynolds is >= 1e4 and <= 1e12)
            .WithMessage("The Reynolds number, on the hull's length, must lie between 1e4 and 1e12.");
        RuleFor(request => request.Trip).Must(trip => trip is null or (>= 0 and <= 1))
            .WithMessage("The trip is a fraction of the hull's length, from 0 at the nose to 1 at the tail.");
    }
}

internal sealed class AnalyzeHullHandler : IRequestHandler<AnalyzeHull, HullAnalysis>
{
    // Every closed tail ends in a stagnation point. Separation within this share of the greatest radius costs next to
    // nothing.
    private const double TailTip = 0.25;

    public Task<HullAnalysis> Handle(AnalyzeHull request, CancellationToken cancel)
    {
        var hull = OffsetsTable.ToHull(request.Offsets);
        var flow = new BareHullFlow(hull, request.Reynolds, request.Trip);
        var length = hull.Length;
        return Task.FromResult(new HullAnalysis(
            length,
            Diameter: 2 * hull.MaxRadius * length,
            WettedArea: hull.WettedArea * length * length,
            Volume: hull.Volume * length * length * length,
            request.Reynolds,
            flow.FrictionCoefficient,
            flow.ResistanceCoefficient,
            flow.Layer.Transition,
            flow.Layer.Separation,
            [.. request.Offsets.Notes.Warnings, .. Warnings(flow, request.Reynolds)],
            HullStation.Along(flow.Layer, flow.Pressures),
            flow.Streamlines())
        {
            Notes = request.Offsets.Notes.Notes,
        });
    }

    private static IEnumerable<string> Warnings(BareHullFlow flow, double reynolds)
    {
        var hull = flow.Hull;
        if (flow.Layer.Separation is { } x && (x < 0.5 || hull.RadiusAt(x) > TailTip * hull.MaxRadius))
        {
            yield return $"The flow separates at x/L = {x:F3}. Aft of there the pressure is not the real flow's, "
                + "and the resistance omits the drag of the separated flow.";
        }
        if (hull.HasBluntBase)
        {
            yield return "The last offset is off the axis, so the hull ends in a blunt base. "
                + "A fairing closes it for the flow; the resistance omits base drag.";
        }
        if (reynolds < 5e5)
        {
            yield return "Below a Reynolds number of 5e5 the turbulent correlations are stretched, "
                + "and a separated laminar layer may not reattach as assumed.";
        }
    }
}
