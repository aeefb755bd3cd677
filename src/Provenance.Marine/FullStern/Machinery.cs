using Provenance.Marine.Axisymmetric.Hulls;
using Provenance.Numerics;

namespace Provenance.Marine.FullStern;

/// <summary>The room that reduction gear and shaft take from a hull (Thomas 1998, appendix B).</summary>
/// <param name="Length">Of the submarine, in metres.</param>
/// <param name="Speed">In metres per second.</param>
/// <param name="GearLengthRatio">The gear's length over its diameter, which Thomas does not print.</param>
public sealed record Machinery(double Length, double Speed, double GearLengthRatio)
{
    private const double Density = 1025;

    // Equations B.4 and B.5, for torque in newton metres. The shaft's constant includes its length.
    private const double GearAreaConstant = 0.0034;
    private const double ShaftConstant = 0.075;

    /// <summary>In cubic metres, for a torque in newton metres.</summary>
    public double Volume(double torque)
    {
        var root = Portable.Cbrt(Math.Abs(torque));
        var gearArea = GearAreaConstant * root * root;
        return gearArea * GearLengthRatio * Math.Sqrt(4 * gearArea / Math.PI) + ShaftConstant * root;
    }

    /// <summary>C_V: the volume left in the hull, over that of the cylinder round it.</summary>
    public double UsableVolumeCoefficient(HullProfile hull, double torqueCoefficient)
    {
        var cube = Length * Length * Length;
        var torque = torqueCoefficient * Density * Speed * Speed * hull.FrontalArea * hull.MaxRadius * cube;
        return (hull.Volume - Volume(torque) / cube) / hull.FrontalArea;
    }
}
