using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Evolution.Algorithms.Efast;
using Provenance.Evolution.Audit;
using Provenance.Evolution.Surrogates;
using Provenance.Studies;
using Provenance.Studies.Files;
using Provenance.Studies.Running;
using Provenance.Studies.Sensitivity;
using Provenance.Studies.Submitting;

namespace Provenance.Cli.Commands;

internal static class SensitivityCommand
{
    private const int BarLength = 30;

    /// <summary>A total index below this is within the method's own error.</summary>
    private const double Negligible = 0.01;

    public static Command Create()
    {
        var target = new Argument<string>("FILE-OR-STUDY") { Description = "A study file, whose problem is analysed in a recorded study of its own; or a study, whose surrogate is." };
        var samples = Inputs.Number("--samples", $"For a file: evaluations for each variable in each round; by default {new EfastSettings().Samples}.");
        var rounds = Inputs.Number("--rounds", "For a file: rounds to average over; by default 1.");
        var (seed, workers) = (Inputs.Seed("For a file: in place of its seed."), Inputs.Workers());
        var surrogate = Inputs.Text("--surrogate", "For a study: kriging (the default), quadratic, feed-forward, cascade-correlation or combined.", "MODEL");
        var means = new FacilityOptions();
        return new Command("sensitivity", "Print how much each variable matters, by extended FAST.") { target, samples, rounds, seed, workers, surrogate, means.Simulators }.Does(async cli =>
        {
            var study = cli.Get(target);
            var model = cli.Get(surrogate) is { } name ? Inputs.ToChoice<SurrogateModel>(name, "--surrogate") : (SurrogateModel?)null;
            if (File.Exists(study) || Path.GetExtension(study) is ".yaml" or ".yml" or ".json")
            {
                if (model is not null)
                    throw new BadInputException("--surrogate is for a study that has run. A file is analysed by true evaluations.");
                var file = (StudyFile.Load(study) with { Facilities = means.Load(cli) }).ForSensitivity(cli.Get(samples), cli.Get(rounds) ?? 1);
                study = $"{(await cli.Send(new SubmitStudy(file, Invocation.Author) { Seed = cli.Get(seed) })).Study}";
                if (await cli.RunLive(new RunStudy(study, Invocation.Author) { Workers = cli.Get(workers), Facilities = file.Facilities }) is { Status: not StudyStatus.Completed } ended)
                    throw new ConflictException($"The study is {SummaryView.StatusOf(ended)}. {ended.Reason} To go on: {cli.Suggest($"resume {ended.ShortId()}")}");
            }
            else if ((cli.Get(samples) ?? cli.Get(rounds) ?? cli.Get(seed) ?? cli.Get(workers)) is not null)
            {
                throw new BadInputException("--samples, --rounds, --seed and --workers are for a study file, and there is no file of that name.");
            }

            var report = await cli.Send(new GetSensitivity(study, model));
            cli.Terminal.Answer(report, () => Show(cli.Terminal, report));
        });
    }

    private static void Show(Terminal terminal, SensitivityReport report)
    {
        var (alone, together) = terminal.HasUnicode ? ('█', '░') : ('#', '+');
        terminal.Line(report.Predicted
            ? $"Predicted by a surrogate of {Words.Count(report.Evaluations, "variant")} of study {report.Study}. It is least sure where the study never went."
            : $"From {Words.Count(report.Evaluations, "true evaluation")} of study {report.Study}.");
        if (report.Bridged > 0)
            terminal.Line($"{Words.Count(report.Bridged, "evaluation")} failed, and took values from their neighbours.");

        foreach (var quantity in report.Quantities)
        {
            terminal.Line();
            terminal.Heading(quantity.Quantity + (quantity is { Model: { } model, Error: { } error } ? $" (predicted by {model.Name()}, cross-validation error {Words.Figure(error, 2)})" : ""));
            if (!quantity.Trusted)
                terminal.Line("That error is too large to trust these indices. Give the study file instead, to have them from true evaluations.");
            if (quantity.Variance == 0)
            {
                terminal.Line("It is constant.");
                continue;
            }
            terminal.Table(["variable", "first order", "total", ""], quantity.Indices.OrderByDescending(index => index.Total).Select(index => (string[])
            [
                index.Variable, $"{index.FirstOrder:F3}", $"{index.Total:F3}",
                new string(alone, (int)Math.Round(BarLength * index.FirstOrder)).PadRight((int)Math.Round(BarLength * index.Total), together),
            ]));
        }

        terminal.Line();
        terminal.Faint($"Shares of the variance: {alone} by the variable alone, {together} together with others.");
        var idle = report.Quantities.SelectMany(quantity => quantity.Indices).GroupBy(index => index.Variable)
            .Where(variable => variable.All(index => index.Total < Negligible)).Select(variable => variable.Key).ToList();
        if (idle.Count > 0 && report.Quantities.All(quantity => quantity.Trusted))
            terminal.Line($"Below {Negligible} in everything, and so the first to fix in a next stage: {Words.List(idle)}.");
    }
}
