using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Evolution.Audit;
using Provenance.Studies.Comparing;

namespace Provenance.Cli.Commands;

internal static class CompareCommand
{
    public static Command Create()
    {
        var studies = new Argument<string[]>("STUDY") { Description = "The studies. The others are held against the first.", Arity = ArgumentArity.OneOrMore };
        return new Command("compare", "Set studies side by side, and find where they part ways.") { studies }
            .Does(async cli => Show(cli.Terminal, await cli.Send(new CompareStudies(cli.Get(studies))), withPartings: true));
    }

    public static void Show(Terminal terminal, Comparison comparison, bool withPartings) => terminal.Answer(comparison, () =>
    {
        var objectives = comparison.Studies.SelectMany(study => study.Best?.Layout.Names ?? []).Distinct().ToList();
        terminal.Table(
            ["study", "algorithm", "seed", "evaluations", "front", "hypervolume", "dominated %", .. objectives.Select(name => $"best {name}"), "name"],
            comparison.Studies.Select(study => (string[])
            [
                study.Summary.ShortId(), study.Summary.Algorithm, $"{study.Summary.Seed}", $"{study.Summary.Evaluations}", $"{study.Summary.FrontSize}",
                VariantTable.Cell(study.Hypervolume), study.DominatedShare is { } share ? $"{100 * share:F0}" : "-",
                .. objectives.Select(name => VariantTable.Cell(study.Best, name)), study.Summary.Name,
            ]));
        if (comparison.ReferencePoint is { } reference)
            terminal.Faint($"Hypervolumes are up to {VariantTable.Inline(reference)}. \"Dominated\" is by the other fronts.");

        if (comparison.Spread.Count > 0 && (comparison.Studies.Count > 2 || !withPartings))
        {
            terminal.Line();
            terminal.Table(
                ["", "median", "lower quartile", "upper quartile", "min", "max"],
                comparison.Spread.Select(of => (string[])[of.Measure, .. new[] { of.Median, of.LowerQuartile, of.UpperQuartile, of.Min, of.Max }.Select(figure => Words.Figure(figure))]));
        }
        if (!withPartings || comparison.Studies.Count < 2)
            return;

        terminal.Line();
        var first = comparison.Studies[0].Summary.ShortId();
        terminal.Fields(comparison.Studies.Skip(1).Select(study => (study.Summary.ShortId(), study.Parting is { } parting
            ? $"parts from {first} at event {parting.Event}, after {Words.Count(parting.Evaluations, "evaluation")}. {parting.Message}"
            : $"has the same fingerprint as {first}.")));
    });
}
