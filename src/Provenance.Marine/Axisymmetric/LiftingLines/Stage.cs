using Provenance.Marine.Axisymmetric.Geometry;

namespace Provenance.Marine.Axisymmetric.LiftingLines;

/// <summary>A quantity along a blade, linear between fractions of the span from hub (0) to tip (1).</summary>
public sealed class Spanwise(IEnumerable<double> fractions, IEnumerable<double> values)
{
    private readonly double[] fractions = [.. fractions];
    private readonly double[] values = [.. values];

    internal int Count => values.Length;

    public static Spanwise Uniform(double value) => new([0.5], [value]);

    public static Spanwise HubToTip(double hub, double tip) => new([0, 1], [hub, tip]);

    /// <summary>The values at the middles of equal segments.</summary>
    public static Spanwise BySegment(IReadOnlyList<double> values) => new(values.Select((_, i) => (i + 0.5) / values.Count), values);

    public double At(double fraction) => Piecewise.Linear(fractions, values, fraction);
}

public enum CirculationKind
{
    /// <summary>Kerwin's H: G over the Goldstein factor, so a measure of the swirl at the blade itself.</summary>
    Local,

    /// <summary>G = Γ / (2π R V), on the hull's greatest radius.</summary>
    Bound,
}

/// <summary>A row of equal blades, each a radial lifting line from the hull to the tip streamline.</summary>
/// <param name="X">Its station, in hull lengths.</param>
/// <param name="AdvanceCoefficient">V / (n D) on the hull's diameter; negative if it turns the other way, null for a stator.</param>
/// <param name="Circulation">Positive where it swirls the flow the way that a rotor of positive advance turns.</param>
public sealed record Stage(double X, int Blades, double? AdvanceCoefficient, CirculationKind Kind, Spanwise Circulation)
{
    /// <summary>In hull lengths. The default is that of Thomas (1998, Table A.1).</summary>
    public Spanwise Chord { get; init; } = Spanwise.Uniform(0.02);

    /// <summary>Of a blade section, on its chord.</summary>
    public double DragCoefficient { get; init; } = 0.008;

    public bool IsRotor => AdvanceCoefficient is not null;
}
