using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Records;

namespace Provenance.Cli.Commands;

internal static class ShowCommand
{
    public static Command Create()
    {
        var study = Inputs.Study();
        return new Command("show", "Print a study's summary.") { study }.Does(async cli => cli.Summary(await cli.Send(new ShowStudy(cli.Get(study)))));
    }

    /// <summary>The study without its front, and its full id, so that a command's later requests mean the same one.</summary>
    public static async Task<(string Id, StudySummary Summary)> Find(this Invocation cli, Argument<string> study)
    {
        var summary = await cli.Send(new ShowStudy(cli.Get(study), WithFront: false));
        return ($"{summary.Study}", summary);
    }
}
