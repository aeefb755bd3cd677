using Provenance.Cli.Shell;
using Provenance.Evolution.Audit;
using Provenance.Evolution.Surrogates;
using Provenance.Studies.Queries.Sensitivity;

namespace Provenance.Cli.Views;

internal static class SensitivityView
{
    private const int BarLength = 30;

    /// <summary>A total index below this is within the method's own error.</summary>
    private const double Negligible = 0.01;

    public static void Show(this Terminal terminal, SensitivityReport report)
    {
        var (alone, together) = terminal.HasUnicode ? ('█', '░') : ('#', '+');
        terminal.Line(report.Predicted
            ? $"Predicted by a surrogate of {Words.Count(report.Evaluations, "variant")} of study {report.Study}. It is least sure where the study never went."
            : $"From {Words.Count(report.Evaluations, "true evaluation")} of study {report.Study}.");
        if (report.Bridged > 0)
            terminal.Line($"{Words.Count(report.Bridged, "evaluation")} failed, and took values from their neighbours.");
        foreach (var quantity in report.Quantities)
            Show(terminal, quantity, alone, together);

        terminal.Line();
        terminal.Faint($"Shares of the variance: {alone} by the variable alone, {together} together with others.");
        var idle = report.Quantities.SelectMany(quantity => quantity.Indices).GroupBy(index => index.Variable)
            .Where(variable => variable.All(index => index.Total < Negligible)).Select(variable => variable.Key).ToList();
        if (idle.Count > 0 && report.Quantities.All(quantity => quantity.Trusted))
            terminal.Line($"Below {Negligible} in everything, and so the first to fix in a next stage: {Words.List(idle)}.");
    }

    private static void Show(Terminal terminal, QuantitySensitivity quantity, char alone, char together)
    {
        terminal.Line();
        terminal.Heading(quantity is { Model: { } model, Error: { } error }
            ? $"{quantity.Quantity} (predicted by {model.Name()}, cross-validation error {Words.Figure(error, 2)})"
            : quantity.Quantity);
        if (!quantity.Trusted)
            terminal.Line("That error is too large to trust these indices. Give the study file instead, to have them from true evaluations.");
        if (quantity.Variance == 0)
        {
            terminal.Line("It is constant.");
            return;
        }

        static int Length(double share) => (int)Math.Round(BarLength * share);
        terminal.Rows(
            quantity.Indices.OrderByDescending(index => index.Total),
            ("variable", index => index.Variable),
            ("first order", index => $"{index.FirstOrder:F3}"),
            ("total", index => $"{index.Total:F3}"),
            ("", index => new string(alone, Length(index.FirstOrder)).PadRight(Length(index.Total), together)));
    }
}
