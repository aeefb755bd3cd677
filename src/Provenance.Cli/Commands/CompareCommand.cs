using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Studies.Queries.Comparing;

namespace Provenance.Cli.Commands;

internal static class CompareCommand
{
    public static Command Create()
    {
        var studies = new Argument<string[]>("STUDY") { Description = "The studies. The others are held against the first.", Arity = ArgumentArity.OneOrMore };
        return new Command("compare", "Set studies side by side, and find where they part ways.") { studies }
            .Does(async cli => cli.Terminal.Show(await cli.Send(new CompareStudies(cli.Get(studies)))));
    }
}
