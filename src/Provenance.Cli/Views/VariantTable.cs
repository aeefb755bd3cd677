using Provenance.Cli.Shell;
using Provenance.Evolution.Audit;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Studies.Variants;

namespace Provenance.Cli.Views;

/// <summary>Variants in rows: number, objectives, variables, and the first outputs.</summary>
internal static class VariantTable
{
    private const int MostVariables = 8;
    private const int MostOutputs = 2;

    /// <param name="extra">Columns that come after the number.</param>
    public static void Variants(this Terminal terminal, ProblemShape shape, IReadOnlyList<VariantView> variants, params IEnumerable<(string Header, Func<int, string> Cell)> extra)
    {
        var outputs = shape.Outputs.Where(output => !shape.Objectives.Select(objective => objective.Name).Concat(shape.Variables.Select(variable => variable.Name)).Contains(output.Name));
        List<(string Header, Func<int, string> Cell)> columns =
        [
            ("variant", row => $"{variants[row].Variant}"),
            .. extra,
            .. shape.Objectives.Select(objective => Column(objective.Name, objective.Unit, variant => variant.Objectives)),
            .. shape.Variables.Take(MostVariables).Select(variable => Column(variable.Name, variable.Unit, variant => IsLatent(variable, variant) ? NamedValues.Empty : variant.Variables)),
            .. outputs.Take(MostOutputs).Select(output => Column(output.Name, output.Unit, variant => variant.Outputs)),
        ];
        terminal.Table(columns.ConvertAll(column => column.Header), variants.Select((_, row) => columns.ConvertAll(column => column.Cell(row))));

        (string, Func<int, string>) Column(string name, string? unit, Func<VariantView, NamedValues> values) => (Label(name, unit), row => Cell(values(variants[row]), name));
    }

    public static string Label(string name, string? unit) => unit is null ? name : $"{name} ({unit})";

    public static string Cell(NamedValues? values, string name) =>
        values?.Layout.PositionOf(name) is >= 0 and int position ? values.LabelAt(position) ?? Words.Figure(values[position]) : "-";

    public static string Cell(double? number) => number is null ? "-" : Words.Figure(number.Value);

    /// <summary>"efficiency 0.65, rpm 106"</summary>
    public static string Inline(NamedValues values) => string.Join(", ", values.Layout.Names.Select(name => $"{name} {Cell(values, name)}"));

    /// <summary>At most so many items, evenly spread, with the first and the last.</summary>
    public static IReadOnlyList<T> Spread<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most ? items : [.. Enumerable.Range(0, most).Select(i => items[(int)((long)i * (items.Count - 1) / (most - 1))])];

    private static bool IsLatent(Variable variable, VariantView variant) => variant.Species is { } species && variable.OnlyFor?.Contains(species) == false;
}
