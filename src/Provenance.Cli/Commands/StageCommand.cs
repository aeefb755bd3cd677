using Provenance.Cli.Shell;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.StudyFiles;

namespace Provenance.Cli.Commands;

internal static class StageCommand
{
    public static Command Create()
    {
        var study = Inputs.Study();
        var variants = new Argument<int[]>("VARIANT") { Description = "The variants to start from; by default the front.", Arity = ArgumentArity.ZeroOrMore };
        var chosen = Inputs.Flag("--chosen", "Start from the variant that was last chosen.");
        var fix = new Option<string[]>("--fix")
        {
            Description = "Variables to fix, at the starting designs' median, with spaces between.",
            HelpName = "NAME",
            AllowMultipleArgumentsPerToken = true,
        };
        var margin = new Option<double?>("--margin")
        {
            Description = "Narrow the other numbers to the starting designs' span, and this share of their range on either side, as in 0.1.",
            HelpName = "SHARE",
        };
        var output = Inputs.Text("--output", "The file to write; by default next-stage.yaml here. Put it beside any files that the problem names.", "PATH");
        return new Command("stage", "Write the study file of a next stage, which starts from this study's results.")
        {
            study, variants, chosen, fix, margin, output,
        }.Does(async cli =>
        {
            var path = OutputFiles.PathFor(cli.Get(output), "next-stage.yaml");
            var start = new FrontReference { Study = cli.Get(study), Chosen = cli.Get(chosen), Variants = cli.Get(variants) is [_, ..] named ? named : null };
            var draft = await cli.Send(new DraftStage(start, cli.Get(fix), cli.Get(margin)));
            await OutputFiles.WriteNew(new Dictionary<string, string> { [path] = draft.Text }, cli.Cancel);
            cli.Terminal.Answer(new { draft.Name, File = path }, () => cli.Terminal.Line($"Wrote {path}. Edit it, then: {cli.Suggest($"run {path}")}"));
        });
    }
}
