using System.Globalization;
using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Comparing;

namespace Provenance.Cli.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        var file = Inputs.File();
        var seed = Inputs.Seed("In place of the file's seed.");
        var workers = Inputs.Workers();
        var seeds = Inputs.Text("--seeds", "Run it once for each of these seeds, as in 1..11 or 3,5,8, and give medians and spread.", "LIST");
        var open = Inputs.Flag("--open", "Watch it in the explorer, which is then served until Ctrl-C.");
        var means = new EvaluationOptions();
        return new Command("run", "Run a study and print its summary.")
        {
            file, seed, seeds, workers, open, means.Simulators, means.Distributed,
        }.Does(async cli =>
        {
            var setup = means.Load(cli);
            var submission = new SubmitStudy(cli.LoadStudy(cli.Get(file)), Invocation.Author) { Seed = cli.Get(seed), Setup = setup };
            async Task<RunStudy> Submit(SubmitStudy study) =>
                new($"{(await cli.Send(study)).Study}", Invocation.Author) { Workers = cli.Get(workers), Setup = setup };
            if (cli.Get(seeds) is not { } list)
            {
                var run = await Submit(submission);
                return await (cli.Get(open) ? WatchedRun.RunAndServe(cli, run) : cli.RunAndShow(run));
            }
            if (cli.Get(open))
                throw new BadInputException("--open shows one study. To see several seeds, run them and then \"provenance serve\".");
            if (submission.Seed is not null)
                throw new BadInputException("Give --seed or --seeds, not both.");

            var replicates = new List<string>();
            foreach (var each in Seeds(list))
                replicates.Add(await cli.RunToEnd(await Submit(submission with { Seed = each })));
            cli.Terminal.ShowReplicates(await cli.Send(new CompareStudies(replicates)));
            return Exit.Done;
        });
    }

    private static List<long> Seeds(string list)
    {
        var wrong = new BadInputException($"--seeds takes from 1 to {CompareStudies.MostStudies} seeds, as in 1..11 or 3,5,8.");
        long Seed(string text) =>
            long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seed) && seed <= StudyDefinition.LargestSeed ? seed : throw wrong;

        var seeds = new List<long>();
        foreach (var ends in list.Split(',').Select(part => part.Split("..", 2, StringSplitOptions.TrimEntries)))
        {
            var first = Seed(ends[0]);
            var last = Seed(ends[^1]);
            if (last < first || last - first + seeds.Count >= CompareStudies.MostStudies)
                throw wrong;
            seeds.AddRange(Enumerable.Sequence(first, last, 1));
        }
        return [.. seeds.Distinct()];
    }
}
