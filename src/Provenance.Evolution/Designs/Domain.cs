using Provenance.Numerics;

namespace Provenance.Evolution.Designs;

/// <summary>The numbers that one variable can take.</summary>
/// <param name="Levels">How many evenly spaced values there are; 0 for a continuous range.</param>
/// <param name="IsOrdered">False for a choice, whose neighbouring values have nothing in common.</param>
public readonly record struct Domain(double Lower, double Upper, long Levels, bool IsOrdered = true)
{
    public bool IsContinuous => Levels == 0;

    public bool IsFixed => Levels == 1;

    public double Width => Upper - Lower;

    /// <summary>The distance between neighbouring levels; 0 where there are none.</summary>
    public double Step => Levels > 1 ? Width / (Levels - 1) : 0;

    public static Domain Of(Variable variable)
    {
        var min = variable.Min ?? 0;
        var max = variable.Max ?? 1;
        return variable.Type switch
        {
            VariableType.Choice => new Domain(0, variable.Values!.Count - 1, variable.Values.Count, IsOrdered: false),
            _ when min == max => new Domain(min, max, 1),
            VariableType.Integer => new Domain(min, max, (long)(max - min) + 1),
            VariableType.Binary => new Domain(min, max, 1L << (variable.Bits ?? 1)),
            _ => new Domain(min, max, 0),
        };
    }

    public double ValueAt(long level) => level == Levels - 1 ? Upper : Lower + level * Step;

    public long NearestLevel(double value) => IsFixed ? 0 : Math.Clamp((long)Math.Floor((value - Lower) / Step + 0.5), 0, Levels - 1);

    /// <summary>The nearest value that the variable can take.</summary>
    public double Snap(double value) => (IsContinuous ? Math.Clamp(value, Lower, Upper) : ValueAt(NearestLevel(value))) + 0.0;

    /// <summary>The value at a share of the range, from 0 to 1. Every level has an equal stretch of it.</summary>
    public double At(double share) => IsContinuous ? Snap(Lower + share * Width) : ValueAt(Math.Min((long)(share * Levels), Levels - 1));

    public double Draw(Draws draws) => At(draws.Uniform());
}
