using System.Diagnostics;
using Provenance.Studies.Store;

namespace Provenance.Benchmarks.Store;

internal sealed class RecordingBenchmark : IBenchmark
{
    private const int Evaluations = 25_000;
    private const int Repeats = 5;

    public string Name => "recording";

    public string Description => "Recording ZDT1 against a raw COPY of its events";

    public async Task Run(TextWriter report)
    {
        await using var bench = await Bench.Start();
        var runs = new List<(double Events, double Run, double Process, double Copy, double Megabytes, double Bytes)>();
        for (var repeat = 0; repeat < Repeats; repeat++)
        {
            var database = await bench.NewDatabase();
            var empty = await Figure(database, $"select pg_database_size(current_database())::float8");
            var process = await bench.RecordZdt1(database, Evaluations);
            var run = await Figure(database, $"select extract(epoch from max(timestamp) - min(timestamp))::float8 from provenance.mt_events where type in ('run_started', 'run_stopped')");
            var bytes = await Figure(database, $"select pg_database_size(current_database())::float8") - empty;
            runs.Add(((double)process.Json["events"]!, run, process.Seconds, await Copy(database, await bench.NewDatabase()), process.Megabytes, bytes));
        }

        var (events, copy) = (runs[0].Events, Bench.Median(runs.Select(run => run.Copy)));
        string Row(string name, double seconds) => $"| {name} | {seconds:F2} | {events / seconds:N0} | {100 * copy / seconds:F0} % |";
        await report.WriteLineAsync($"""
            {Evaluations:N0} evaluations, {events:N0} events, median of {Repeats}.

            | | Seconds | Events a second | Of COPY's rate |
            |---|---:|---:|---:|
            {Row("Raw COPY of the events", copy)}
            {Row("The run: deciding, evaluating, hashing, events and projections", Bench.Median(runs.Select(run => run.Run)))}
            {Row("The whole process, with its start and the printing of the front", Bench.Median(runs.Select(run => run.Process)))}

            Peak memory {runs.Max(run => run.Megabytes):F0} MB. Storage, with indexes and projections, {Bench.Median(runs.Select(run => run.Bytes)) / Evaluations:N0} bytes a variant.
            """);
    }

    private static async Task<double> Figure(string database, FormattableString sql)
    {
        await using var connection = await Bench.Connect(database);
        return (await connection.Query(sql, row => row.GetDouble(0), CancellationToken.None))[0];
    }

    /// <summary>The seconds that one binary COPY takes to put the events, ready in memory, into the same table of another database.</summary>
    private static async Task<double> Copy(string from, string to)
    {
        await using var source = await Bench.Connect(from);
        await using var target = await Bench.Connect(to);
        var clock = new Stopwatch();
        foreach (var table in new[] { "mt_streams", "mt_events" })
        {
            using var rows = new MemoryStream();
            await using (var read = await source.BeginRawBinaryCopyAsync($"copy provenance.{table} to stdout (format binary)"))
                await read.CopyToAsync(rows);

            clock.Restart();
            await using (var write = await target.BeginRawBinaryCopyAsync($"copy provenance.{table} from stdin (format binary)"))
                await write.WriteAsync(rows.GetBuffer().AsMemory(0, (int)rows.Length));
            clock.Stop();
        }
        return clock.Elapsed.TotalSeconds;
    }
}
