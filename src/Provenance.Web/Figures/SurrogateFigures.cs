using Provenance.Studies.Queries.Sensitivity;
using Provenance.Studies.Queries.Surrogates;

namespace Provenance.Web.Figures;

internal static class SurrogateFigures
{
    public static Figure Indices(QuantitySensitivity quantity) => VariableFigures.Bars(
        [.. quantity.Indices.Select(index => index.Variable)],
        [("Alone", quantity.Indices.Select(index => (double?)index.FirstOrder)), ("In total", quantity.Indices.Select(index => (double?)index.Total))],
        "share of the variance", [0, 1.02]);

    public static Figure Errors(IReadOnlyList<GenerationFit> fits)
    {
        var errors = fits.SelectMany(fit => fit.Quantities.Select(quantity => (fit.Generation, quantity.Quantity, quantity.Error)))
            .GroupBy(point => point.Quantity)
            .Select((points, series) => new
            {
                name = Figure.Plain(points.Key),
                x = points.Select(point => point.Generation),
                y = points.Select(point => point.Error),
                mode = "lines+markers",
                line = new { color = Palette.Series(series), width = 1.5 },
                marker = new { size = 5, symbol = Palette.Symbol(series) },
            });
        var bar = new
        {
            name = "Trusted below",
            x = fits.Select(fit => fit.Generation),
            y = fits.Select(fit => fit.TrustedError),
            mode = "lines",
            line = new { color = Palette.Muted, dash = "dot", width = 1.5 },
        };
        var yaxis = new { title = new { text = "error" }, rangemode = "tozero" };
        return new Figure([.. errors, bar], new { xaxis = Figure.GenerationAxis(bar.x), yaxis, legend = Figure.LegendBeside, hovermode = "x unified" });
    }

    /// <summary>A perfect surrogate would put every variant on the diagonal.</summary>
    public static Figure Predictions(QuantityAccuracy accuracy)
    {
        double[] ends = [accuracy.Points.Min(point => point.True), accuracy.Points.Max(point => point.True)];
        var variants = new
        {
            name = "Variants",
            mode = "markers",
            x = accuracy.Points.Select(point => point.True),
            y = accuracy.Points.Select(point => point.Predicted),
            customdata = accuracy.Points.Select(point => point.Variant),
            marker = new { color = Palette.Series(0), size = 6, opacity = 0.7 },
            hovertemplate = "<b>Variant %{customdata}</b><br>true %{x}<br>predicted %{y}<extra></extra>",
        };
        return new Figure(
            [new { name = "Exact", mode = "lines", x = ends, y = ends, line = new { color = Palette.Faint, width = 1 }, hoverinfo = "skip" }, variants],
            new { xaxis = Figure.Axis("true"), yaxis = Figure.Axis("predicted"), showlegend = false });
    }
}
