using MathNet.Numerics.Interpolation;

namespace Provenance.Marine.Propellers.Inflow;

/// <summary>One point of a wake survey, at r / R and an angle from the top in the direction of rotation.</summary>
public sealed record WakePoint(double Radius, double AngleDeg, WakeVelocity Velocity);

/// <summary>Makes a wake field from a survey whose rows may come in any order, with any angles at each radius.</summary>
public static class WakeTable
{
    private const double WidestGapDeg = 90;

    /// <summary>A radius that is given on one side only, from top to bottom, is mirrored, as behind a single screw's symmetric hull.</summary>
    /// <exception cref="TableRowException">A value is out of range, a point is given twice, or part of the disc is missing.</exception>
    public static WakeField ToField(IReadOnlyList<WakePoint> points)
    {
        if (points.Count == 0)
            throw new TableRowException(null, "the wake has no rows");
        for (var row = 0; row < points.Count; row++)
        {
            if (Fault(points[row]) is { } cause)
                throw new TableRowException(row, cause);
        }
        var rings = points.Select((point, row) => new Entry(row, point)).GroupBy(entry => entry.Point.Radius).OrderBy(ring => ring.Key).ToArray();
        if (rings[0].Key > 0.6 || rings[^1].Key < 0.8)
            throw new TableRowException(null, $"the radii run from r_R = {rings[0].Key} to {rings[^1].Key}, but must reach from at most 0.6 to at least 0.8");
        var curves = rings.Select(ring => AroundRing([.. ring])).ToArray();
        return WakeField.Sample([.. rings.Select(ring => ring.Key)], (ring, angle) => curves[ring](angle));
    }

    private static string? Fault(WakePoint point) => point switch
    {
        { Radius: not (>= 0 and <= 3) } => $"r_R is {point.Radius}, but a radius over the tip radius lies between 0 and 3",
        { AngleDeg: not (>= -360 and <= 360) } => $"theta_deg is {point.AngleDeg}, but an angle lies between -360 and 360 degrees",
        { Velocity.Axial: not (>= -0.5 and <= 2) } => $"Va_Vs is {point.Velocity.Axial}, but the axial velocity over the ship's speed lies between -0.5 and 2",
        { Velocity.Tangential: not (>= -1 and <= 1) } => $"Vt_Vs is {point.Velocity.Tangential}, but a velocity over the ship's speed lies between -1 and 1",
        { Velocity.Radial: not (>= -1 and <= 1) } => $"Vr_Vs is {point.Velocity.Radial}, but a velocity over the ship's speed lies between -1 and 1",
        _ => null,
    };

    private static Func<double, WakeVelocity> AroundRing(List<Entry> ring)
    {
        if (ring.GroupBy(entry => entry.Point.AngleDeg).FirstOrDefault(same => same.Count() > 1)?.ElementAt(1) is { } repeated)
            throw new TableRowException(repeated.Row, $"r_R = {repeated.Point.Radius}, theta_deg = {repeated.Point.AngleDeg} is given twice");
        var span = (ring.Min(entry => entry.Point.AngleDeg), ring.Max(entry => entry.Point.AngleDeg));
        if (span is (0, 180) or (180, 360) or (-180, 0))
            ring.AddRange([.. ring.Select(entry => entry with { Point = Mirrored(entry.Point) })]);

        // Surveys often close the circle, giving both 0° and 360°: the first is kept.
        var circle = ring.DistinctBy(entry => entry.Angle).OrderBy(entry => entry.Angle).ToArray();
        for (var i = 0; i < circle.Length; i++)
        {
            var gap = (i + 1 < circle.Length ? circle[i + 1].Angle : circle[0].Angle + 360) - circle[i].Angle;
            if (gap > WidestGapDeg)
            {
                throw new TableRowException(circle[i].Row,
                    $"at r_R = {circle[i].Point.Radius} there is no point for {gap:G4} degrees after theta_deg = {circle[i].Point.AngleDeg}; " +
                    $"give each radius from 0 to 360, or from 0 to 180 for a symmetric wake, in steps of at most {WidestGapDeg} degrees");
            }
        }

        // Three turns make the middle one periodic.
        double[] angles = [.. Enumerable.Range(-1, 3).SelectMany(turn => circle.Select(entry => entry.Angle + 360 * turn))];
        CubicSpline Curve(Func<WakeVelocity, double> component) =>
            CubicSpline.InterpolateNaturalSorted(angles, [.. angles.Select((_, i) => component(circle[i % circle.Length].Point.Velocity))]);
        var axial = Curve(velocity => velocity.Axial);
        var tangential = Curve(velocity => velocity.Tangential);
        var radial = Curve(velocity => velocity.Radial);
        return angle => new(axial.Interpolate(angle), tangential.Interpolate(angle), radial.Interpolate(angle));
    }

    private static WakePoint Mirrored(WakePoint point) =>
        point with { AngleDeg = 360 - point.AngleDeg, Velocity = point.Velocity with { Tangential = -point.Velocity.Tangential } };

    private sealed record Entry(int Row, WakePoint Point)
    {
        public double Angle => (Point.AngleDeg + 360) % 360;
    }
}
