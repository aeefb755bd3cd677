using System.Diagnostics;
using Provenance.Benchmarks.Store;
using Provenance.Evolution.Algorithms;
using Provenance.Evolution.Searching;
using Provenance.Marine.Studies.Problems;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.StudyFiles;

namespace Provenance.Benchmarks.Peers;

internal sealed class RecordingBenchmark : IBenchmark
{
    private const int Evaluations = 25_000, Rounds = 9, OptunaTrials = 200, OptunaRounds = 3, WarmUps = 3;

    public string Name => "recording";

    public string Description => "Beside Optuna, pagmo and COPY";

    public async Task Run(TextWriter report)
    {
        await using var bench = await Bench.Start();
        var rivals = await Rivals.Prepare(bench.Folder);
        var file = await bench.Zdt1(Evaluations);
        await Record(bench, file);
        for (var i = 0; i < WarmUps; i++)
            InMemory(file);

        var (rounds, searches, optuna) = (new List<Round>(), new List<(double Ours, Measured Pagmo)>(), new List<Measured>());
        for (var round = 0; round < Rounds; round++)
        {
            rounds.Add(await Record(bench, file));
            searches.Add((InMemory(file), await rivals.Pagmo(Evaluations)));
            if (round < OptunaRounds)
                optuna.Add(await Rivals.Optuna(await bench.NewDatabase(), OptunaTrials));
        }

        double Median(Func<Round, double> figure) => Bench.Median(rounds.Select(figure));
        var (process, run, copy, verify) = (Median(r => r.Process), Median(r => r.Run), Median(r => r.Copy), Median(r => r.Verify));
        var (events, bareCopy, bytes) = (rounds[0].Events, Median(r => r.BareCopy), Median(r => r.Bytes) / Evaluations);
        var (rate, optunaRate) = (Evaluations / process, OptunaTrials / Bench.Median(optuna.Select(each => each.Seconds)));
        var (ours, pagmo) = (Bench.Median(searches.Select(pair => pair.Ours)), Bench.Median(searches.Select(pair => (double)pair.Pagmo.Json["seconds"]!)));
        string[] rows =
        [
            $"Recorded evaluations a second, whole process | {rate:N0} | Optuna {optuna[0].Json["version"]}: {optunaRate:F1} | {rate / optunaRate:N0} | "
                + Aim.AtLeast(rate / optunaRate, 1000, "N0"),
            $"Events a second, while it runs | {events / run:N0} | COPY: {events / copy:N0} | {copy / run:P0} | {Aim.AtLeast(copy / run, 0.7, "P0")}",
            $"Events a second, whole process | {events / process:N0} | COPY: {events / copy:N0} | {copy / process:P0} | |",
            $"Events a second, while it runs | {events / run:N0} | bare COPY: {events / bareCopy:N0} | {bareCopy / run:P0} | |",
            $"Bytes stored for a variant | {bytes:N0} | | | {Aim.Under(bytes, 2500, "N0")}",
            $"Seconds for the algorithm, with no store | {ours:F3} | pagmo {searches[0].Pagmo.Json["version"]}: {pagmo:F3} | {ours / pagmo:F2} | "
                + Aim.Under(ours / pagmo, 2, "N0"),
            $"Seconds to verify the crate | {verify:F2} | recording: {process:F2} | {process / verify:F2} | {Aim.AtLeast(process / verify, 3, "N0")}",
        ];
        await report.WriteLineAsync($"""
            | | Provenance | Beside it | Ratio | Aim | Met |
            |---|---:|---:|---:|---:|---|
            {string.Join('\n', rows.Select(row => $"| {row} |"))}

            The study has {Evaluations:N0} evaluations and {events:N0} events. Each figure is the median of {Rounds} rounds, in which the
            programs take turns, each on a new database of one server.

            - *Whole process* includes the start and the printing of the front as JSON. *While it runs* is from `run_started` to
              `run_stopped`: deciding, evaluating, hashing, and storing the events and their projections.
            - Optuna is timed as a whole process too, for {OptunaTrials} trials, in {OptunaRounds} of the rounds.
            - COPY is one binary `COPY` of the same rows, ready in memory, into the same table with its indexes. It checks
              each row's foreign key, where a run checks once for a batch. *Bare COPY* goes without that check.
            - Storage is the growth of the database, with indexes and projections.
            - Both algorithms are timed inside their process, ours after {WarmUps} runs to compile it. Ours still makes every decision with its reasons.
            """);
    }

    private static async Task<Round> Record(Bench bench, string file)
    {
        var (database, crate) = (await bench.NewDatabase(), Path.Combine(bench.Folder, $"{Guid.NewGuid():N}.zip"));
        var empty = await Figure(database, $"select pg_database_size(current_database())::float8");
        var process = await Checkout.Provenance("run", file, "--database", database);
        var run = await Figure(database, $"""
            select extract(epoch from max(timestamp) - min(timestamp))::float8 from provenance.mt_events where type in ('run_started', 'run_stopped')
            """);
        var bytes = await Figure(database, $"select pg_database_size(current_database())::float8") - empty;
        var copy = await Rivals.Copy(database, await bench.NewDatabase(), checksForeignKey: true);
        var bareCopy = await Rivals.Copy(database, await bench.NewDatabase(), checksForeignKey: false);
        await Checkout.Provenance("export", $"{process.Json["study"]}", "--format", "crate", "--output", crate, "--database", database);
        var verify = await Checkout.Provenance("verify", crate);
        return new Round((int)process.Json["events"]!, process.Seconds, run, copy, bareCopy, verify.Seconds, bytes);
    }

    private static double InMemory(string file)
    {
        var definition = StudyFile.Load(file).Resolve(MarineCatalogs.All).Definition;
        GC.Collect();
        var clock = Stopwatch.StartNew();
        _ = new Search(definition, AlgorithmCatalog.All).Run(MarineCatalogs.All.CreateProblem(definition), Evaluations).Count();
        return clock.Elapsed.TotalSeconds;
    }

    private static async Task<double> Figure(string database, FormattableString sql)
    {
        await using var connection = await Bench.Connect(database);
        return (await connection.Query(sql, row => row.GetDouble(0), CancellationToken.None))[0];
    }

    /// <summary>The times are in seconds.</summary>
    private sealed record Round(int Events, double Process, double Run, double Copy, double BareCopy, double Verify, double Bytes);
}
