using Provenance.Cli.Shell;
using Provenance.Evolution.Audit;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Publishing;

namespace Provenance.Cli.Commands;

internal static class UpkeepCommands
{
    public static Command Rebuild()
    {
        var study = Inputs.Optional<string?>("STUDY", "By default every study.");
        return new Command("rebuild", "Make the projections again from the events.") { study }.Does(async cli =>
        {
            var results = await cli.Send(new RebuildProjections(cli.Get(study)));
            var left = results.Where(result => result.Fault is not null).ToList();
            cli.Terminal.Answer(results, () =>
            {
                var rebuilt = results.Count - left.Count;
                var events = results.Sum(result => (long)result.Events);
                cli.Terminal.Line($"Rebuilt {rebuilt:N0} {(rebuilt == 1 ? "study" : "studies")} from {Words.Count(events, "event")}.");
                left.ForEach(result => cli.Terminal.Line($"Study {result.Study} was left as it was. {result.Fault}"));
            });
            return left.Count == 0 ? Exit.Done : Exit.Failed;
        });
    }

    public static Command Delete()
    {
        var study = Inputs.Study();
        var yes = Inputs.Flag("--yes", "Do not ask first. A script is never asked.");
        return new Command("delete", "Remove a study and its events for good.") { study, yes }.Does(async cli =>
        {
            var (id, summary) = await cli.Find(study);
            var described = $"{summary.Name} ({summary.ShortId()}, {Words.Count(summary.Evaluations, "evaluation")})";
            if (!cli.Get(yes) && cli.Terminal.CanAsk && !cli.Terminal.Confirm($"Delete {described} for good?"))
                return Exit.Failed;

            cli.Terminal.Answer(await cli.Send(new DeleteStudy(id)), () => cli.Terminal.Line($"Deleted {described}."));
            return Exit.Done;
        });
    }
}
