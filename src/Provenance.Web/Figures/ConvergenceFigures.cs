using Provenance.Evolution.Problems;
using Provenance.Studies.Convergence;

namespace Provenance.Web.Figures;

/// <summary>A plot of each measure over the evaluations, with a curve for each study that has it.</summary>
internal sealed class ConvergenceFigures(IReadOnlyList<(string Name, IReadOnlyList<ConvergencePoint> Points)> studies)
{
    public IEnumerable<(string Title, string Hint, Figure Figure)> All(IReadOnlyList<Objective> objectives)
    {
        List<(string Title, string Hint, Figure Figure)> plots = [];
        if (objectives.Count > 1)
            plots.Add(("Hypervolume", "The space that the front dominates.", Curves("hypervolume", point => point.Hypervolume)));
        plots.Add(("Distance from the true front", "Inverted generational distance.", Curves("IGD", point => point.Igd, logarithmic: true)));
        plots.AddRange(objectives.Select(objective => ($"Best {objective.Name}", $"Feasible, so far. {(objective.Goal == Goal.Minimize ? "Less" : "More")} is better.", Best(objective))));
        if (objectives.Count > 1)
            plots.Add(("Size of the front", "Designs that no other dominates.", Curves("variants", point => point.FrontSize)));
        if (studies.Any(study => study.Points.Any(point => point.FeasibleShare < 1)))
            plots.Add(("Feasible share", "Of the population.", Curves("%", point => 100 * point.FeasibleShare)));
        if (studies is [{ Points: [{ Species: { } species }, ..] points }])
        {
            plots.Add(("Species", "Members of the population.", Plot("members", species.Layout.Names.Select((name, level) => (object)new
            {
                name = Figure.Plain(name),
                x = points.Select(point => point.Evaluations),
                y = points.Select(point => point.Species?[level]),
                mode = "lines",
                line = new { color = Palette.Series(level), dash = Palette.Dash(level), width = 2 },
            }))));
        }
        return plots.Where(plot => plot.Figure.Data.Count > 0);
    }

    private static IEnumerable<object> Curve(string name, IReadOnlyList<ConvergencePoint> points, Func<ConvergencePoint, double?> value, string colour, string dash) =>
        points.All(point => value(point) is null) ? [] :
        [
            new { name = Figure.Plain(name), x = points.Select(point => point.Evaluations), y = points.Select(value), mode = points.Count > 2 ? "lines" : "lines+markers", line = new { color = colour, dash, width = 2 } },
        ];

    private static Figure Plot(string unit, IEnumerable<object> curves, bool logarithmic = false) => new(
        [.. curves], new { xaxis = Figure.Axis("evaluations"), yaxis = new { title = new { text = Figure.Plain(unit) }, type = logarithmic ? "log" : "linear", dtick = logarithmic ? "D2" : null }, hovermode = "x unified" });

    private Figure Curves(string unit, Func<ConvergencePoint, double?> value, bool logarithmic = false) =>
        Plot(unit, studies.SelectMany((study, index) => Curve(study.Name, study.Points, value, Palette.Series(index), Palette.Dash(index))), logarithmic);

    private Figure Best(Objective objective)
    {
        var title = objective.Unit is null ? objective.Name : $"{objective.Name} ({objective.Unit})";
        return studies is not [var only] ? Curves(title, point => point.Best?.Find(objective.Name)) : Plot(title,
        [
            .. Curve("Best", only.Points, point => point.Best?.Find(objective.Name), Palette.Series(0), "solid"),
            .. Curve("Median of the population", only.Points, point => point.Median?.Find(objective.Name), Palette.Muted, "dot"),
        ]);
    }
}
