using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Evolution.Algorithms.Efast;
using Provenance.Evolution.Surrogates;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Sensitivity;
using Provenance.Studies.StudyFiles;

namespace Provenance.Cli.Commands;

internal static class SensitivityCommand
{
    public static Command Create()
    {
        var target = new Argument<string>("FILE-OR-STUDY")
        {
            Description = "A study file, to analyse its problem by true evaluations; or a study that has run, to analyse a surrogate of it.",
        };
        var samples = Inputs.Number("--samples", $"For a file: evaluations for each variable in each round; by default {new EfastSettings().Samples}.");
        var rounds = Inputs.Number("--rounds", "For a file: rounds to average over; by default 1.");
        var seed = Inputs.Seed("For a file: in place of its seed.");
        var workers = Inputs.Workers();
        var surrogate = Inputs.Text("--surrogate", "For a study: kriging (the default), quadratic, feed-forward, cascade-correlation or combined.", "MODEL");
        var means = new EvaluationOptions();
        return new Command("sensitivity", "Print how much each variable matters, by extended FAST.")
        {
            target, samples, rounds, seed, workers, surrogate, means.Simulators,
        }.Does(async cli =>
        {
            var study = cli.Get(target);
            var model = cli.Get(surrogate) is { } name ? Inputs.ToChoice<SurrogateModel>(name, "--surrogate") : (SurrogateModel?)null;
            if (File.Exists(study) || Path.GetExtension(study) is ".yaml" or ".yml" or ".json")
            {
                if (model is not null)
                    throw new BadInputException("--surrogate is for a study that has run. A file is analysed by true evaluations.");
                var setup = means.Load(cli);
                var original = cli.LoadStudy(study) with { Simulators = setup.Simulators };
                var file = original.ForSensitivity(Invocation.Catalogs, cli.Get(samples), cli.Get(rounds) ?? 1);
                var submitted = await cli.Send(new SubmitStudy(file, Invocation.Author) { Seed = cli.Get(seed), Setup = setup });
                study = await cli.RunToEnd(
                    new RunStudy($"{submitted.Study}", Invocation.Author) { Workers = cli.Get(workers), Setup = setup });
            }
            else if ((cli.Get(samples) ?? cli.Get(rounds) ?? cli.Get(seed) ?? cli.Get(workers)) is not null)
            {
                throw new BadInputException("--samples, --rounds, --seed and --workers are for a study file, and there is no file of that name.");
            }

            var report = await cli.Send(new GetSensitivity(study, model));
            cli.Terminal.Answer(report, () => cli.Terminal.Show(report));
        });
    }
}
