using Provenance.Evolution.Problems;
using Provenance.Marine.Panels;
using Provenance.Marine.Propellers;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Marine.Propellers.Inflow;
using Provenance.Marine.Propellers.Loads;
using Provenance.Marine.Studies.Problems.Common;
using Provenance.Numerics;

namespace Provenance.Marine.Studies.Problems.Propellers;

internal static class PropellerPictures
{
    public const string BladeAngle = "Angle from the top, in the direction of rotation (°)";
    public const string Radius = "Radius r/R";

    public static IReadOnlyList<Picture> Of(PropellerFlow flow, double diameter)
    {
        var propeller = flow.Propeller;
        return
        [
            FromBehind(propeller, diameter),
            Distributions(propeller),
            SkewAndRake(propeller),
            Wake(flow),
            Thrust(flow),
            Pressure(flow),
        ];
    }

    /// <summary>The same angle from −180° to 180°, so that the top is in the middle of a chart.</summary>
    public static double Signed(double angleDeg) => angleDeg >= 180 ? angleDeg - 360 : angleDeg;

    private static Picture FromBehind(Propeller propeller, double diameter)
    {
        var frames = Sections(propeller).Select(section => new SectionFrame(section)).ToArray();
        IEnumerable<Vec3> Edge(double fraction) => frames.Select(frame => frame.Point(frame.Along(fraction), 0));
        Curve Seen(string name, IEnumerable<Vec3> points) =>
            Curves.Through(
                name, points.Select(point => (point.Y * diameter / 2, point.Z * diameter / 2)), CurveStyle.Area);

        Vec3[] outline = [.. Edge(0), .. Edge(1).Reverse()];
        var blades = Enumerable.Range(0, propeller.Blades).Select(k => Phase.OfSector(k, propeller.Blades))
            .Select(turn => Seen("Blades", outline.Select(point => point.Turned(turn))));
        var hub = Enumerable.Range(0, 48)
            .Select(i => SectionFrame.Cylindrical(0, propeller.HubRadius, 2 * Math.PI * i / 48));
        return new Picture(
            "The propeller from behind, turning clockwise",
            "To starboard (m)",
            "Up (m)",
            [.. blades, Seen("Hub", hub)],
            ToScale: true);
    }

    private static Picture Distributions(Propeller propeller) => new(
        "Radial distributions", Radius, "Ratio",
        [
            Along(propeller, "Pitch P/D", section => section.Pitch),
            Along(propeller, "Chord c/D", section => section.Chord),
            Along(propeller, "Camber 10 f/c", section => 10 * section.Camber),
            Along(propeller, "Thickness 10 t/D", section => 10 * section.Thickness * section.Chord),
        ]);

    private static Picture SkewAndRake(Propeller propeller) => new(
        "Skew and rake", Radius, "Degrees, or % of the diameter",
        [
            Along(propeller, "Skew (°)", section => section.SkewDeg),
            Along(propeller, "Rake (% D)", section => 100 * section.Rake),
        ]);

    private static Picture Wake(PropellerFlow flow)
    {
        var angles = Enumerable.Range(-36, 73).Select(step => 5.0 * step);
        Curve Around(string name, double radius, Func<WakeVelocity, double> component, CurveStyle style) =>
            Curves.Through(
                $"{name} at {radius} R",
                angles.Select(angle => (angle, component(flow.Point.Wake.At(radius, angle)))),
                style);

        double[] radii = [0.3, 0.5, 0.7, 0.9];
        return new Picture("The wake", BladeAngle, "Velocity over the ship's speed",
        [
            .. radii.Select(radius => Around("Axial", radius, velocity => velocity.Axial, CurveStyle.Line)),
            Around("Tangential", 0.7, velocity => velocity.Tangential, CurveStyle.Dashed),
        ]);
    }

    private static Picture Thrust(PropellerFlow flow)
    {
        Curve Over(string name, Func<LoadsAtAngle, double> value) =>
            Curves.Through(name, flow.Revolution.Loads.Select(at => (Signed(at.AngleDeg), value(at))).Order());
        return new Picture(
            "Thrust over a revolution",
            BladeAngle,
            "KT",
            [Over("Shaft", at => at.Thrust), Over("One blade", at => at.BladeThrust)]);
    }

    private static Picture Pressure(PropellerFlow flow)
    {
        StripPressure Strip(double angleDeg) => flow.Pressures(angleDeg).MinBy(strip => Math.Abs(strip.Radius - 0.7))!;
        Curve Loop(string name, StripPressure strip) =>
            new(
                name,
                [.. strip.Fractions.Reverse(), .. strip.Fractions],
                [.. strip.Face.Reverse().Concat(strip.Back).Select(pressure => -pressure)]);
        var top = Strip(0);
        return new Picture(
            $"Pressure at {top.Radius:F2} R", "Distance from the nose x/c", "−Cp",
            [Loop("Blade at the top", top), Loop("Blade at the bottom", Strip(180))]);
    }

    private static Curve Along(Propeller propeller, string name, Func<BladeSection, double> value) =>
        Curves.Through(name, Sections(propeller).Select(section => (section.Radius, value(section))));

    private static IEnumerable<BladeSection> Sections(Propeller propeller) => Enumerable.Range(0, 41)
        .Select(step =>
            propeller.At(
                propeller.HubRadius
                    + (propeller.TipRadius - propeller.HubRadius) * Portable.Sin(Math.PI / 2 * step / 40)));
}
