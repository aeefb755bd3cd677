using Provenance.Marine.Drag;
using Provenance.Marine.Submarine.Geometry;

namespace Provenance.Marine.Submarine;

/// <summary>Deeply submerged and on a straight course, in newtons (Tascón and Mora 2013, after Bohlmann 1991).</summary>
public readonly record struct Resistance(double Hull, double Sail)
{
    private const double HullRoughness = 0.00025;
    private const double HullResidual = 0.013;
    private const double SailRoughness = 0.0004;
    private const double SailResidual = 0.005;

    public double Total => Hull + Sail;

    internal static Resistance Of(SubmarineDesign design, BodyOfRevolution body, SubmarineParameters parameters)
    {
        var pressure = parameters.Density / 2 * parameters.Speed * parameters.Speed;
        var largestSection = Math.PI / 4 * design.Diameter * design.Diameter;
        var sailArea = parameters.SailWettedAreaRatio * design.SailLength * design.SailHeight;
        return new(
            pressure * ((Friction(design.Length) + HullRoughness) * body.WettedArea + HullResidual * largestSection),
            pressure * (Friction(design.SailLength) + SailRoughness + SailResidual) * sailArea);

        double Friction(double length) => FrictionLine.Ittc1957(parameters.Speed * length / parameters.KinematicViscosity);
    }
}
