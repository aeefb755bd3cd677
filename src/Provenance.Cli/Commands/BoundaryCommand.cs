using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Evolution.Audit;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Boundaries;

namespace Provenance.Cli.Commands;

internal static class BoundaryCommand
{
    public static Command Create()
    {
        var study = Inputs.Study();
        var at = Inputs.At();
        var x = Inputs.Text("--x", "An objective; by default the first.", "NAME");
        var y = Inputs.Text("--y", "Another objective; by default the next.", "NAME");
        return new Command("boundary", "Print the outline of all feasible variants, and the variants closest to each constraint.")
        {
            study, at, x, y,
        }.Does(async cli =>
        {
            var boundary = await cli.Send(new GetFeasibilityBoundary(cli.Get(study), cli.Get(at), cli.Get(x), cli.Get(y)));
            cli.Terminal.Answer(boundary, () => Show(cli.Terminal, boundary));
        });
    }

    private static void Show(Terminal terminal, FeasibilityBoundary boundary)
    {
        if (boundary.Zones.Count == 0)
        {
            terminal.Line(boundary.Y is null ? "With one objective there is no outline." : "Nothing is feasible, so there is no outline.");
        }
        else
        {
            terminal.Plot([.. boundary.Outline.Select(point => (point.X, point.Y))], boundary.X, boundary.Y!);
            terminal.Heading($"Typical variables along the side of best {boundary.Y}");
            var names = boundary.Zones.SelectMany(zone => zone.Typical.Layout.Names).Distinct().ToList();
            terminal.Rows(boundary.Zones,
            [
                ($"{boundary.X} from", zone => Words.Figure(zone.From)),
                ("to", zone => Words.Figure(zone.To)),
                ("variants", zone => $"{zone.Variants.Count}"),
                .. names.Select(name => Tables.Column<BoundaryZone>(name, zone => VariantTable.Cell(zone.Typical, name))),
            ]);
        }
        if (boundary.Constraints.Count == 0)
            return;

        terminal.Line();
        terminal.Rows(
            boundary.Constraints,
            ("constraint", limit => limit.Constraint),
            ("min", limit => VariantTable.Cell(limit.Min)),
            ("max", limit => VariantTable.Cell(limit.Max)),
            ("broken by", limit => $"{limit.Violators}"),
            ("closest inside", limit => Closest(limit.Inside, limit.Constraint)),
            ("closest outside", limit => Closest(limit.Outside, limit.Constraint)));

        static string Closest(IReadOnlyList<VariantView> side, string constraint) =>
            side is [var first, ..] ? $"variant {first.Variant}: {VariantTable.Cell(first.Constraints, constraint)}" : "-";
    }
}
