using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Evolution.Audit;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;

namespace Provenance.Cli.Commands;

internal static class ContinueCommands
{
    public static Command Pause()
    {
        var study = Inputs.Study();
        var now = Inputs.Flag("--now", "End the evaluations that run, rather than wait for them.");
        return new Command("pause", "Pause a study that another process runs, once its running evaluations have finished.") { study, now }.Does(async cli =>
        {
            var hasSaid = false;
            void Say(Underway underway)
            {
                if (!hasSaid)
                    cli.Terminal.Aside($"{underway.Notice} To end that work: {cli.Suggest($"pause {cli.Get(study)} --now")}");
                hasSaid = true;
            }

            var summary = await cli.Send(new PauseStudy(cli.Get(study), Invocation.Author) { Now = cli.Get(now), Waiting = Say });
            var text = $"Study {summary.ShortId()} is {SummaryView.StatusOf(summary)}, after {Words.Count(summary.Evaluations, "evaluation")}.";
            cli.Terminal.Answer(summary, () => cli.Terminal.Line($"{text} {summary.Reason}".TrimEnd()));
        });
    }

    public static Command Resume()
    {
        var study = Inputs.Study();
        var evaluations = Inputs.Evaluations();
        var workers = Inputs.Workers();
        var means = new EvaluationOptions();
        return new Command("resume", "Go on with a study that was stopped, or extend a finished one.")
        {
            study, evaluations, workers, means.Simulators, means.Distributed,
        }.Does(async cli =>
        {
            var setup = means.Load(cli);
            var (id, summary) = await cli.Find(study);
            if (cli.Get(evaluations) is null && summary.Status == StudyStatus.Completed && summary.Evaluations >= summary.Stop.Evaluations)
                cli.Terminal.Aside($"The study has all its evaluations. To extend it: {cli.Suggest($"resume {summary.ShortId()} --evaluations N")}");
            return await cli.RunAndShow(
                new RunStudy(id, Invocation.Author) { Evaluations = cli.Get(evaluations), Workers = cli.Get(workers), Setup = setup });
        });
    }

    public static Command Fork()
    {
        var study = Inputs.Study();
        var evaluations = Inputs.Evaluations();
        var workers = Inputs.Workers();
        var at = Inputs.Required<int>("--at", "How many of its evaluations the fork keeps.", "EVALUATIONS");
        var seed = Inputs.Seed("A new seed from there on.");
        var settings = Inputs.Settings("New settings of the algorithm from there on, as in population=200.");
        var name = Inputs.Text("--name", "What to call the fork.", "NAME");
        var means = new EvaluationOptions();
        return new Command("fork", "Branch a new study from an earlier point of one, and run it.")
        {
            study, at, seed, settings, evaluations, name, workers, means.Simulators, means.Distributed,
        }.Does(async cli =>
        {
            var setup = means.Load(cli);
            var fork = await cli.Send(new ForkStudy(cli.Get(study), cli.Get(at), Invocation.Author)
            {
                Name = cli.Get(name),
                Seed = cli.Get(seed),
                Algorithm = Inputs.ToObject(cli.Get(settings)),
                Evaluations = cli.Get(evaluations),
            });
            return await cli.RunAndShow(new RunStudy($"{fork}", Invocation.Author) { Workers = cli.Get(workers), Setup = setup });
        });
    }
}
