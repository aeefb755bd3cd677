using FluentValidation;
using Provenance.Evolution.Designs;
using Provenance.Studies.Model;

namespace Provenance.Studies.Queries.Boundaries;

/// <summary>
/// The outline in objective space of all feasible variants so far, dominated stretches included (Thomas
/// 1998, sections 5.1.1 and 5.2), and the variants closest to each constraint.
/// </summary>
/// <param name="X">By default the first objective.</param>
/// <param name="Y">By default the next.</param>
/// <param name="Strips">The range of X is cut into so many strips, and the outline runs through the best and the worst Y of each.</param>
public sealed record GetFeasibilityBoundary(string Study, int? At = null, string? X = null, string? Y = null, int Strips = GetFeasibilityBoundary.DefaultStrips)
    : IRequest<FeasibilityBoundary>
{
    public const int DefaultStrips = 50;
}

/// <param name="Y">Null for a study with one objective, which has no outline.</param>
/// <param name="Outline">A closed line: along the side of best Y with X rising, and back along the side of worst Y.</param>
/// <param name="Zones">Stretches of the best side: one for each run of a species, or else four of equal length.</param>
public sealed record FeasibilityBoundary(
    int At, string X, string? Y, IReadOnlyList<OutlinePoint> Outline, IReadOnlyList<BoundaryZone> Zones, IReadOnlyList<ConstraintBoundary> Constraints);

public enum OutlineSide
{
    Best,
    Worst,
}

/// <param name="Dominated">Whether another feasible variant dominates it in these two objectives.</param>
public sealed record OutlinePoint(double X, double Y, OutlineSide Side, bool Dominated, VariantView Design);

/// <param name="From">The X of its first variant.</param>
/// <param name="To">The X of its last.</param>
/// <param name="Typical">The median of each variable; for a choice, its commonest value.</param>
public sealed record BoundaryZone(
    double From, double To, string? Species, IReadOnlyList<int> Variants, NamedValues Typical, NamedValues LowerQuartile, NamedValues UpperQuartile);

/// <param name="Inside">The variants that keep this constraint with the least margin, closest first. They may break another.</param>
/// <param name="Outside">The variants that break it by the least, closest first.</param>
/// <param name="Violators">How many designs break it.</param>
public sealed record ConstraintBoundary(
    string Constraint, double? Min, double? Max, int Violators, IReadOnlyList<VariantView> Inside, IReadOnlyList<VariantView> Outside);

internal sealed class GetFeasibilityBoundaryValidator : AbstractValidator<GetFeasibilityBoundary>
{
    public GetFeasibilityBoundaryValidator() =>
        RuleFor(request => request.Strips).InclusiveBetween(1, 1000).WithMessage("An outline has from 1 to 1000 strips.");
}
