using Provenance.Evolution.Problems;
using Provenance.Studies.Exploring;

namespace Provenance.Web.Figures;

internal static class VariableFigures
{
    public const int MostLyingBars = 16;

    /// <summary>A median within bands; for a choice, stacked shares.</summary>
    public static Figure History(VariableHistory history)
    {
        var (variable, spreads) = history;
        var x = spreads.Select(spread => spread.Generation).ToList();
        var margin = new { l = 44, r = 8, t = 8, b = 36 };
        if (variable.Values is { } values)
        {
            var shares = values.Select((value, level) => new
            {
                name = Figure.Plain(value),
                x,
                y = spreads.Select(spread => spread.Shares[level]),
                stackgroup = "all",
                mode = x.Count > 1 ? "lines" : "markers",
                line = new { width = 0, color = Palette.Series(level) },
                fillcolor = Palette.Series(level),
            });
            return new Figure([.. shares], new { xaxis = Figure.GenerationAxis(x), yaxis = new { tickformat = ".0%", hoverformat = ".0%", range = (int[])[0, 1] }, hovermode = "x unified", margin, legend = Figure.LegendBeside });
        }

        object Edge(string name, Func<VariableSpread, double> value, bool fills) =>
            new { name, x, y = spreads.Select(value), mode = "lines", line = new { width = 0, color = Palette.Series(0) }, fill = fills ? "tonexty" : null, fillcolor = Palette.Wash(0) };
        var (min, max) = (variable.Min ?? 0, variable.Max ?? 1);
        var padding = max > min ? (max - min) / 30 : 1;
        return new Figure(
            [
                Edge("least", spread => spread.Min, false), Edge("most", spread => spread.Max, true),
                Edge("lower quartile", spread => spread.LowerQuartile, false), Edge("upper quartile", spread => spread.UpperQuartile, true),
                new { name = "median", x, y = spreads.Select(spread => spread.Median), mode = x.Count > 2 ? "lines" : "lines+markers", line = new { width = 2, color = Palette.Series(0) } },
            ],
            new { xaxis = Figure.GenerationAxis(x), yaxis = new { range = new[] { min - padding, max + padding } }, showlegend = false, hovermode = "x unified", margin });
    }

    /// <summary>Bars from −1 to 1, a group for each variable.</summary>
    public static Figure Correlations(Correlations correlations, IReadOnlyList<Objective> objectives) => Bars(
        [.. correlations.Variables.Select(variable => variable.Name)],
        objectives.Select((objective, axis) => (objective.Name, correlations.Variables.Select(variable => variable.Coefficients[axis]))), "rank correlation", [-1.05, 1.05]);

    /// <summary>Lying down, so that the names can be read, unless there are too many for that.</summary>
    public static Figure Bars(IReadOnlyList<string> variables, IEnumerable<(string Name, IEnumerable<double?> Values)> series, string title, double[]? range = null)
    {
        var lying = variables.Count <= MostLyingBars;
        var labels = variables.Select(Figure.Plain).ToList<object?>();
        object names = new { type = "category", showgrid = false, showline = false, autorange = lying ? "reversed" : null, dtick = 1 };
        object values = new { title = new { text = title }, range, zeroline = true, zerolinecolor = Palette.Muted };
        var bars = series.Select((one, index) => new
        {
            type = "bar",
            orientation = lying ? "h" : "v",
            name = Figure.Plain(one.Name),
            x = lying ? one.Values.Cast<object?>() : labels,
            y = lying ? labels : one.Values.Cast<object?>(),
            marker = new { color = Palette.Series(index) },
            hovertemplate = lying ? "%{x:.2f}" : "%{y:.2f}",
        });
        return new Figure(
            [.. bars],
            new { xaxis = lying ? values : names, yaxis = lying ? names : values, bargap = variables.Count < 5 ? 0.55 : 0.25, showlegend = true, hovermode = lying ? "y unified" : "x unified" });
    }
}
