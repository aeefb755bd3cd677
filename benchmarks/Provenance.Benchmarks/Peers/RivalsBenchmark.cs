using System.Diagnostics;
using Provenance.Benchmarks.Store;
using Provenance.Evolution.Algorithms;
using Provenance.Evolution.Searching;
using Provenance.Marine.Studies.Problems;
using Provenance.Studies.StudyFiles;

namespace Provenance.Benchmarks.Peers;

internal sealed class RivalsBenchmark : IBenchmark
{
    private const int Evaluations = 25_000, PostgresTrials = 200, JournalTrials = 1000, Rounds = 3, WarmUps = 3;

    public string Name => "rivals";

    public string Description => "Beside Optuna and pagmo";

    public async Task Run(TextWriter report)
    {
        await using var bench = await Bench.Start();
        var rivals = await Rivals.Prepare(bench.Folder);
        var file = await bench.Zdt1(Evaluations);
        for (var i = 0; i < WarmUps; i++)
            InMemory(file);

        async Task<Measured> Ours(int evaluations) =>
            await Checkout.Provenance("run", await bench.Zdt1(evaluations), "--database", await bench.NewDatabase());

        var rounds = new List<Round>();
        for (var round = 0; round < Rounds; round++)
        {
            rounds.Add(new Round(
                await Ours(Evaluations),
                await Ours(JournalTrials),
                await Rivals.OptunaOnJournal(Path.Combine(bench.Folder, $"optuna-{round}.log"), JournalTrials),
                await Rivals.OptunaOnPostgres(await bench.NewDatabase(withSchema: false), PostgresTrials),
                InMemory(file),
                await rivals.Pagmo(Evaluations)));
        }

        string Row(string name, int evaluations, Func<Round, double> secondsOf)
        {
            var seconds = Bench.Median(rounds.Select(secondsOf));
            return $"| {name} | {evaluations:N0} | {seconds:G3} | {evaluations / seconds:N0} |";
        }

        var optuna = $"Optuna {rounds[0].Journal.Json["version"]}";
        await report.WriteLineAsync($"""
            | | Evaluations | Seconds | A second |
            |---|---:|---:|---:|
            {Row("Provenance", Evaluations, round => round.Large.Seconds)}
            {Row("Provenance", JournalTrials, round => round.Small.Seconds)}
            {Row($"{optuna}, journal file", JournalTrials, round => round.Journal.Seconds)}
            {Row($"{optuna}, the same PostgreSQL", PostgresTrials, round => round.Postgres.Seconds)}
            {Row("Our NSGA-II with no store", Evaluations, round => round.InMemorySeconds)}
            {Row($"pagmo {rounds[0].Pagmo.Json["version"]}, no store", Evaluations, round => (double)round.Pagmo.Json["seconds"]!)}

            Each is the median of {Rounds} rounds, in which the programs take turns. The first four are whole processes. The last two are
            timed inside their process, ours after {WarmUps} runs to compile it; ours still makes every decision with its reasons.
            """);
    }

    private static double InMemory(string file)
    {
        var definition = StudyFile.Load(file).Resolve(MarineCatalogs.All).Definition;
        var problem = MarineCatalogs.All.CreateProblem(definition);
        GC.Collect();
        var clock = Stopwatch.StartNew();
        _ = new Search(definition, AlgorithmCatalog.All).Run(problem, Evaluations).Count();
        return clock.Elapsed.TotalSeconds;
    }

    private sealed record Round(Measured Large, Measured Small, Measured Journal, Measured Postgres, double InMemorySeconds, Measured Pagmo);
}
