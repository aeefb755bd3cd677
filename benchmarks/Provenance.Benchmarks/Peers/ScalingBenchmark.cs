using Provenance.Benchmarks.Store;

namespace Provenance.Benchmarks.Peers;

internal sealed class ScalingBenchmark : IBenchmark
{
    private const int Small = 25_000, Large = 250_000;

    public string Name => "scaling";

    public string Description => $"From {Small:N0} to {Large:N0} evaluations";

    public async Task Run(TextWriter report)
    {
        await using var bench = await Bench.Start();
        var small = await Measure(bench, Small);
        var large = await Measure(bench, Large);

        await report.WriteLineAsync($"| | Seconds, {Small:N0} | Seconds, {Large:N0} | Most MB, {Large:N0} |\n|---|---:|---:|---:|");
        foreach (var ((command, few), (_, many)) in small.Zip(large))
            await report.WriteLineAsync($"| {command} | {few.Seconds:F1} | {many.Seconds:F1} | {many.Megabytes:F0} |");
        await report.WriteLineAsync("\nEach is one whole process. Memory is the most that the process held, without PostgreSQL's.");
    }

    private static async Task<List<(string Command, Measured Measured)>> Measure(Bench bench, int evaluations)
    {
        var database = await bench.NewDatabase();
        var file = await bench.Zdt1(evaluations);
        var taken = new List<(string, Measured)>();
        foreach (var (command, arguments) in Commands(file, $"zdt1-{evaluations}", Path.ChangeExtension(file, "out")))
            taken.Add((command, await Checkout.Provenance([.. arguments, "--database", database])));
        return taken;
    }

    private static (string Name, string[] Arguments)[] Commands(string file, string study, string output) =>
    [
        ("`run`", ["run", file]),
        ("`export`, crate", ["export", study, "--format", "crate", "--output", $"{output}.zip"]),
        ("`export`, CSV", ["export", study, "--format", "csv", "--output", $"{output}.csv"]),
        ("`export`, PROV", ["export", study, "--format", "prov", "--output", $"{output}.json"]),
        ("`verify`, crate", ["verify", $"{output}.zip"]),
        ("`verify`, stored", ["verify", study]),
        ("`rebuild`", ["rebuild", study]),
    ];
}
