using Provenance.Cli.Shell;
using Provenance.Evolution.Audit;
using Provenance.Studies.Evaluators.Commands;
using Provenance.Studies.Evaluators.Leases;

namespace Provenance.Cli.Commands;

internal static class WorkerCommand
{
    public static Command Create()
    {
        var simulators = new EvaluationOptions().Simulators;
        var slots = Inputs.Workers();
        var idle = Inputs.Number("--idle", "End after this many seconds with nothing to do, as a job on a cluster should.", "SECONDS");
        return new Command("worker", "Evaluate variants for the studies that are run or served with --distributed.")
        {
            simulators, slots, idle,
        }.Does(async cli =>
        {
            var setup = SimulatorLoader.LoadAll(cli.Get(simulators), Invocation.Catalogs);
            var evaluations = await cli.Send(new RunWorker(setup.Simulators)
            {
                Slots = cli.Get(slots),
                IdleSeconds = cli.Get(idle),
                Announce = cli.Terminal.Aside,
            });
            cli.Terminal.Answer(new { Evaluations = evaluations }, () => cli.Terminal.Line($"The worker delivered {Words.Count(evaluations, "evaluation")}."));
        });
    }
}
