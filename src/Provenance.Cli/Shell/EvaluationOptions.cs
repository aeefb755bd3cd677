using System.Runtime.CompilerServices;
using Provenance.Studies.Evaluators;
using Provenance.Studies.Evaluators.Commands;

namespace Provenance.Cli.Shell;

/// <summary>The options by which an operator says what may evaluate studies.</summary>
internal sealed class EvaluationOptions
{
    public const string DistributedName = "--distributed";

    public Option<string[]> Simulators { get; } =
        new("--simulator") { Description = "A study file whose command may be run. Repeat it for several.", HelpName = "FILE" };

    public Option<bool> Distributed { get; } = Inputs.Flag(DistributedName, "Leave the evaluations to \"provenance worker\" processes on the same database.");

    /// <summary>Kept out of its callers, so that only a command that calls it loads Wolverine.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static IWorkQueues Queues() => new Workers.WolverineQueues();

    public EvaluationSetup Load(Invocation cli) =>
        SimulatorLoader.LoadAll(cli.Get(Simulators), Invocation.Catalogs) with { Workers = cli.Get(Distributed) ? Queues() : null };
}
