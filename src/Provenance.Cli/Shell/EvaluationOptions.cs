using Provenance.Studies.Evaluators;
using Provenance.Studies.Evaluators.Commands;

namespace Provenance.Cli.Shell;

/// <summary>The options by which an operator says what may evaluate studies.</summary>
internal sealed class EvaluationOptions
{
    public Option<string[]> Simulators { get; } =
        new("--simulator") { Description = "A study file whose command may be run. Repeat it for several.", HelpName = "FILE" };

    public Option<bool> Distributed { get; } = Inputs.Flag("--distributed", "Leave the evaluations to \"provenance worker\" processes on the same database.");

    public EvaluationSetup Load(Invocation cli) =>
        SimulatorLoader.LoadAll(cli.Get(Simulators), Invocation.Catalogs) with { IsDistributed = cli.Get(Distributed) };
}
