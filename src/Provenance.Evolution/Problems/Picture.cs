namespace Provenance.Evolution.Problems;

/// <summary>A drawing or a chart of one design, as curves that any viewer can plot.</summary>
/// <param name="ToScale">Both axes have the same scale, as in a drawing.</param>
public sealed record Picture(string Title, string XLabel, string YLabel, IReadOnlyList<Curve> Curves, bool ToScale = false);

/// <param name="Name">Curves of one name share a colour and an entry in the legend.</param>
public sealed record Curve(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y, CurveStyle Style = CurveStyle.Line);

public enum CurveStyle
{
    Line,
    Dashed,

    /// <summary>A closed, filled outline.</summary>
    Area,
    Points,
}
