using FluentValidation;
using Provenance.Marine.Panels;
using Provenance.Marine.Propellers;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Marine.Propellers.Inflow;
using Provenance.Marine.Propellers.Meshing;
using Provenance.Marine.Propellers.Parametric;
using Provenance.Marine.Studies.Tables;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Marine.Studies.Analyzing.Propellers;

/// <summary>
/// A propeller's thrust and torque by the panel method. Nothing is stored, and no database is needed.
/// </summary>
/// <param name="Geometry">See <see cref="PropellerTables"/>.</param>
/// <param name="Advance">The advance ratios; in a wake, of the ship's speed.</param>
public sealed record AnalyzePropeller(Table Geometry, int Blades, IReadOnlyList<double> Advance)
    : IRequest<PropellerAnalysis>
{
    public const double ModelReynolds = 1e6;

    /// <summary>Of the chord and the inflow at 0.7 R.</summary>
    public double Reynolds { get; init; } = ModelReynolds;

    /// <summary>With neither this nor <see cref="SingleScrewWake"/>, the propeller is in open water.</summary>
    public Table? Wake { get; init; }

    public SingleScrewWake? SingleScrewWake { get; init; }

    public MeanLine MeanLine { get; init; }

    public int? Chordwise { get; init; }

    public int? Spanwise { get; init; }

    /// <summary>By default enough for twice blade rate.</summary>
    public int? Harmonics { get; init; }

    /// <summary>Also find the parameters of <c>wake-propeller</c> that come nearest to the table.</summary>
    public bool Fit { get; init; }
}

/// <summary>The panel method has no answer, so there are no figures to give.</summary>
public sealed class NoPropellerFlowException(string message, PanelMethodException cause)
    : RefusalException(message, cause);

internal sealed class AnalyzePropellerValidator : AbstractValidator<AnalyzePropeller>
{
    public AnalyzePropellerValidator()
    {
        RuleFor(request => request.Blades).InclusiveBetween(Propeller.FewestBlades, Propeller.MostBlades)
            .WithMessage("A propeller has from {From} to {To} blades.");
        RuleFor(request => request.Advance)
            .Must(ratios => ratios.Count <= 200 && ratios.All(ratio => ratio is >= 0 and <= 5))
            .WithMessage("Give up to 200 advance ratios, each from 0 to 5.");
        RuleFor(request => request.Reynolds).Must(reynolds => reynolds is >= 5e4 and <= 1e10)
            .WithMessage("The Reynolds number, of the chord and the inflow at 0.7 R, must lie between 5e4 and 1e10.");
        RuleFor(request => request.Chordwise).InclusiveBetween(MeshSize.FewestChordwise, MeshSize.MostChordwise)
            .WithMessage("A section has from {From} to {To} panels on each side.");
        RuleFor(request => request.Spanwise).InclusiveBetween(MeshSize.FewestSpanwise, MeshSize.MostSpanwise)
            .WithMessage("A blade has from {From} to {To} strips.");
        RuleFor(request => request.Harmonics)
            .InclusiveBetween(1, MeshSize.MostHarmonics)
            .WithMessage("A wake has from {From} to {To} harmonics.");
    }
}

internal sealed class AnalyzePropellerHandler : IRequestHandler<AnalyzePropeller, PropellerAnalysis>
{
    public Task<PropellerAnalysis> Handle(AnalyzePropeller request, CancellationToken cancel)
    {
        var propeller = BladeRow.ToPropeller(BladeTable.Read(request.Geometry), request.Blades, request.MeanLine);
        var wake = request.Wake is { } table
            ? WakeRow.ToField(WakeSurveyTable.Read(table))
            : request.SingleScrewWake?.ToField() ?? WakeField.Uniform;
        var points = request.Advance.Count == 0 ? [] : Solve(request, propeller, wake, cancel);
        return Task.FromResult(new PropellerAnalysis(
            propeller.Blades, propeller.HubRadius, propeller.AreaRatio, propeller.At(0.7).Pitch, request.Reynolds,
            [.. request.Geometry.Notes.Warnings, .. request.Wake?.Notes.Warnings ?? [], .. Warnings(request.Reynolds, points)],
            points,
            request.Fit ? Fit(propeller, request.Geometry) : null,
            propeller)
        {
            Notes = [.. request.Geometry.Notes.Notes, .. request.Wake?.Notes.Notes ?? []],
        });
    }

    private static List<PropellerPoint> Solve(
        AnalyzePropeller request, Propeller propeller, WakeField wake, CancellationToken cancel)
    {
        var mesh = new MeshSize(
            request.Chordwise ?? MeshSize.Default.Chordwise, request.Spanwise ?? MeshSize.Default.Spanwise,
            request.Harmonics ?? Math.Max(MeshSize.Default.Harmonics, 2 * request.Blades + 1));
        var points = new List<PropellerPoint>();
        try
        {
            using var solver = new PropellerSolver(propeller, request.Reynolds, mesh);
            foreach (var advanceRatio in request.Advance)
            {
                cancel.ThrowIfCancellationRequested();
                points.Add(PropellerPoint.Of(solver.Solve(new OperatingPoint(advanceRatio, wake))));
            }
            return points;
        }
        catch (PanelMethodException failure)
        {
            if (failure.Failure == PanelFailure.BadMesh)
            {
                throw new BadInputException(
                    $"{request.Geometry.Name}: The propeller cannot be meshed: {failure.Message}.", failure);
            }
            throw new NoPropellerFlowException(
                $"No flow was found at J = {request.Advance[points.Count]}: {failure.Message}.", failure);
        }
    }

    private static BladeFit Fit(Propeller propeller, Table geometry)
    {
        try
        {
            return BladeFit.To(propeller);
        }
        catch (TableRowException bad)
        {
            throw new BadInputException(
                $"{geometry.Name}: The parametric curves cannot follow this blade. In the nearest that they give, "
                    + $"{bad.Message}.",
                bad);
        }
    }

    private static IEnumerable<string> Warnings(double reynolds, List<PropellerPoint> points)
    {
        string AdvanceRatiosWhere(Func<PropellerPoint, bool> test) =>
            string.Join(", ", points.Where(test).Select(point => point.J));
        var heavy = AdvanceRatiosWhere(point =>
            point.Flow.MeanAdvanceRatio < 0.35 * point.Flow.Propeller.At(0.7).Pitch);
        var light = AdvanceRatiosWhere(point => point.Kt < 0.05);
        if (heavy.Length > 0)
        {
            yield return $"At J = {heavy} the load is beyond the validated range: "
                + "sections may stall and the slipstream contracts, and the method has neither.";
        }
        if (light.Length > 0)
        {
            yield return $"At J = {light} there is little or no thrust. The faces may separate there, "
                + "and errors are large in proportion.";
        }
        if (reynolds < 5e5)
        {
            yield return "Below a Reynolds number of 5e5 much of a blade is laminar, "
                + "but the method takes all of it as turbulent.";
        }
    }
}
