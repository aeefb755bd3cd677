using System.Diagnostics;
using Provenance.Benchmarks.Store;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Benchmarks.Peers;

internal sealed class RecordingBenchmark : IBenchmark
{
    private const int Evaluations = 25_000, Rounds = 9;

    public string Name => "recording";

    public string Description => "Recording, beside version 0.1.0";

    public async Task Run(TextWriter report)
    {
        await using var bench = await Bench.Start();
        var file = await bench.Zdt1(Evaluations);
        string[] executables = [await Checkout.Executable, await Checkout.ReleaseOne];

        // The first round only warms the caches.
        var ours = new List<Round>();
        var first = new List<Round>();
        for (var round = 0; round <= Rounds; round++)
        {
            ours.Add(await Record(bench, executables[0], file));
            first.Add(await Record(bench, executables[1], file));
        }
        if (ours.Concat(first).DistinctBy(round => round.Fingerprint).Count() > 1)
            throw new InvalidOperationException("The runs have different fingerprints.");

        string Row(string name, Func<Round, double> figure)
        {
            var now = Bench.Median(ours.Skip(1).Select(figure));
            var then = Bench.Median(first.Skip(1).Select(figure));
            return $"| {name} | {now:N0} | {then:N0} | {now / then:P0} |";
        }

        await report.WriteLineAsync($"""
            | | This version | Version 0.1.0 | Ratio |
            |---|---:|---:|---:|
            {Row("Evaluations a second, whole process", round => Evaluations / round.ProcessSeconds)}
            {Row("Evaluations a second, while it runs", round => Evaluations / round.RunSeconds)}
            {Row("Bytes stored for a variant", round => round.Bytes / Evaluations)}

            The study has {Evaluations:N0} evaluations. Each figure is the median of {Rounds} rounds, in which the two take turns, each on a new
            database of one server. *Whole process* includes the start and the printing of the front as JSON. *While it runs* is from
            `run_started` to `run_stopped`. Storage is the growth of the database, with indexes and read models.
            """);
    }

    private static async Task<Round> Record(Bench bench, string executable, string file)
    {
        var database = await bench.NewDatabase(withSchema: false);
        Task<Measured> Command(params string[] arguments) =>
            Bench.Measure(new ProcessStartInfo(executable, [.. arguments, "--json", "--database", database]));

        await Command("list");
        var empty = await Figure(database, $"select pg_database_size(current_database())::float8");
        var process = await Command("run", file);
        var run = await Figure(database, $"""
            select extract(epoch from max(timestamp) - min(timestamp))::float8 from provenance.events where type in ('run_started', 'run_stopped')
            """);
        var bytes = await Figure(database, $"select pg_database_size(current_database())::float8") - empty;
        await bench.Drop(database);
        return new Round($"{process.Json["fingerprint"]}", process.Seconds, run, bytes);
    }

    private static async Task<double> Figure(string database, FormattableString sql)
    {
        await using var connection = await Bench.Connect(database);
        return (await connection.Query(sql, row => row.GetDouble(0), CancellationToken.None))[0];
    }

    private sealed record Round(string Fingerprint, double ProcessSeconds, double RunSeconds, double Bytes);
}
