using Provenance.Evolution.Problems;
using Provenance.Marine.Panels;
using Provenance.Marine.Propellers;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Marine.Propellers.Loads;
using Provenance.Numerics;

namespace Provenance.Problems.WakePropeller;

internal static class PropellerPictures
{
    private const string BladeAngle = "Angle from the top, in the direction of rotation (°)";
    private const string Radius = "Radius r/R";

    public static IReadOnlyList<Picture> Of(PropellerFlow flow, double diameter)
    {
        var propeller = flow.Solver.Propeller;
        return [FromBehind(propeller, diameter), Distributions(propeller), SkewAndRake(propeller), Wake(flow), Thrust(flow), Pressure(flow)];
    }

    private static Picture FromBehind(Propeller propeller, double diameter)
    {
        var frames = Sections(propeller).Select(section => new SectionFrame(section)).ToArray();
        Vec3[] outline = [.. frames.Select(frame => frame.Point(frame.Along(0), 0)), .. Enumerable.Reverse(frames).Select(frame => frame.Point(frame.Along(1), 0))];
        Curve Seen(string name, IEnumerable<Vec3> points) =>
            new(name, [.. points.Select(point => point.Y * diameter / 2)], [.. points.Select(point => point.Z * diameter / 2)], CurveStyle.Area);

        var blades = Enumerable.Range(0, propeller.Blades).Select(k => Portable.SinCos(2 * Math.PI * k / propeller.Blades))
            .Select(turn => Seen("Blades", outline.Select(point => point.Turned(turn.Sin, turn.Cos))));
        var hub = Enumerable.Range(0, 48).Select(i => SectionFrame.Cylindrical(0, propeller.HubRadius, 2 * Math.PI * i / 48));
        return new Picture("The propeller from behind, turning clockwise", "To starboard (m)", "Up (m)", [.. blades, Seen("Hub", hub)], ToScale: true);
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
        [Along(propeller, "Skew (°)", section => section.SkewDeg), Along(propeller, "Rake (% D)", section => 100 * section.Rake)]);

    private static Picture Wake(PropellerFlow flow)
    {
        double[] angles = [.. Enumerable.Range(-36, 73).Select(step => 5.0 * step)];
        var wake = flow.Point.Wake;
        return new Picture("The wake", BladeAngle, "Velocity over the ship's speed",
        [
            .. ((double[])[0.3, 0.5, 0.7, 0.9]).Select(radius => new Curve($"Axial at {radius} R", angles, [.. angles.Select(angle => wake.At(radius, angle).Axial)])),
            new Curve("Tangential at 0.7 R", angles, [.. angles.Select(angle => wake.At(0.7, angle).Tangential)], CurveStyle.Dashed),
        ]);
    }

    private static Picture Thrust(PropellerFlow flow)
    {
        var loads = flow.Revolution.Loads.Select(at => at with { AngleDeg = at.AngleDeg >= 180 ? at.AngleDeg - 360 : at.AngleDeg }).OrderBy(at => at.AngleDeg).ToList();
        Curve Over(string name, Func<LoadsAtAngle, double> value) => new(name, loads.ConvertAll(at => at.AngleDeg), [.. loads.Select(value)]);
        return new Picture("Thrust over a revolution", BladeAngle, "KT", [Over("Shaft", at => at.Thrust), Over("One blade", at => at.BladeThrust)]);
    }

    private static Picture Pressure(PropellerFlow flow)
    {
        StripPressure Strip(double angleDeg) => flow.Pressures(angleDeg).MinBy(strip => Math.Abs(strip.Radius - 0.7))!;
        Curve Loop(string name, StripPressure strip) =>
            new(name, [.. strip.Fractions.Reverse(), .. strip.Fractions], [.. strip.Face.Reverse().Concat(strip.Back).Select(pressure => -pressure)]);
        var top = Strip(0);
        return new Picture($"Pressure at {top.Radius:F2} R", "Distance from the nose x/c", "−Cp", [Loop("Blade at the top", top), Loop("Blade at the bottom", Strip(180))]);
    }

    private static Curve Along(Propeller propeller, string name, Func<BladeSection, double> value) =>
        new(name, [.. Sections(propeller).Select(section => section.Radius)], [.. Sections(propeller).Select(value)]);

    private static IEnumerable<BladeSection> Sections(Propeller propeller) => Enumerable.Range(0, 41)
        .Select(step => propeller.At(propeller.HubRadius + (propeller.TipRadius - propeller.HubRadius) * Portable.Sin(Math.PI / 2 * step / 40)));
}
