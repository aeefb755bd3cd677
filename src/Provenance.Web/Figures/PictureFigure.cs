using Provenance.Evolution.Problems;

namespace Provenance.Web.Figures;

/// <summary>A problem's own drawing or chart of a design.</summary>
internal static class PictureFigure
{
    private const double WideFrom = 1.8;

    /// <param name="all">The pictures on the page. A part has one colour in all their drawings.</param>
    /// <param name="twin">Another design's picture of the same thing, which the axes must have room for.</param>
    public static Figure Of(Picture picture, IEnumerable<Picture> all, Picture? twin)
    {
        // In a drawing, dashes are construction lines and streamlines, which stay in the background.
        bool IsCrisp(Curve curve) => !(picture.ToScale && curve.Style == CurveStyle.Dashed);
        var kin = (picture.ToScale ? all.Where(other => other.ToScale) : [picture]).SelectMany(other => other.Curves).ToList();
        var lines = kin.Where(curve => curve.Style != CurveStyle.Points && IsCrisp(curve)).Select(curve => curve.Name).Distinct().ToList();
        var points = kin.Where(curve => curve.Style == CurveStyle.Points).Select(curve => curve.Name).Distinct().ToList();

        var traces = picture.Curves.Select((curve, position) =>
        {
            var series = Math.Max(0, lines.IndexOf(curve.Name));
            var closed = curve.Style == CurveStyle.Area;
            return new
            {
                name = Figure.Plain(curve.Name),
                legendgroup = curve.Name,
                showlegend = !picture.Curves.Take(position).Any(earlier => earlier.Name == curve.Name),
                x = curve.X.Concat(curve.X.Take(closed ? 1 : 0)),
                y = curve.Y.Concat(curve.Y.Take(closed ? 1 : 0)),
                mode = curve.Style == CurveStyle.Points ? "markers" : "lines",
                fill = closed ? "toself" : null,
                fillcolor = closed ? Palette.Wash(series) : null,
                line = new
                {
                    color = IsCrisp(curve) ? Palette.Series(series) : Palette.Faint,
                    width = curve.Style == CurveStyle.Line ? 2 : 1.25,
                    dash = curve.Style == CurveStyle.Dashed ? "4px,3px" : null,
                },
                marker = new { color = Palette.Ink, size = 8, symbol = Palette.Symbol(Math.Max(0, points.IndexOf(curve.Name))) },
            };
        });
        object Axis(string title, Func<Curve, IEnumerable<double>> coordinate, string? scaleanchor) => new
        {
            title = new { text = Figure.Plain(title) },
            autorangeoptions = twin is null ? null : new { include = Ends(coordinate, picture, twin) },
            scaleanchor,
        };
        return new Figure([.. traces], new
        {
            xaxis = Axis(picture.XLabel, curve => curve.X, null),
            yaxis = Axis(picture.YLabel, curve => curve.Y, picture.ToScale ? "x" : null),
            showlegend = picture.Curves.DistinctBy(curve => curve.Name).Count() > 1,
            legend = new { traceorder = "normal" },
        });
    }

    /// <summary>A drawing as slender as a hull needs a whole row.</summary>
    public static bool IsWide(Picture picture) =>
        picture.ToScale && Ends(curve => curve.X, picture) is [var left, var right] && Ends(curve => curve.Y, picture) is [var bottom, var top]
        && right - left > WideFrom * (top - bottom);

    /// <summary>With more room than Plotly leaves by itself, so that these ends decide the range.</summary>
    private static double[] Ends(Func<Curve, IEnumerable<double>> coordinate, params Picture[] pictures)
    {
        var values = pictures.SelectMany(picture => picture.Curves).SelectMany(coordinate).Where(double.IsFinite).DefaultIfEmpty().ToList();
        var room = 0.09 * (values.Max() - values.Min());
        return [values.Min() - room, values.Max() + room];
    }
}
