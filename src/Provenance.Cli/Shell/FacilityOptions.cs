using Provenance.Studies.Simulating;

namespace Provenance.Cli.Shell;

/// <summary>The options by which an operator says what may evaluate studies.</summary>
internal sealed class FacilityOptions
{
    public Option<string[]> Simulators { get; } = new("--simulator") { Description = "A study file whose command may be run. Repeat it for several.", HelpName = "FILE" };

    public Facilities Load(Invocation cli) => Facilities.Load(cli.Get(Simulators));
}
