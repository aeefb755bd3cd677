using System.Text.RegularExpressions;
using Provenance.Benchmarks.Store;

namespace Provenance.Benchmarks.Peers;

internal sealed class MachineBenchmark : IBenchmark
{
    private const int Lists = 7;

    private static readonly (string Name, int Evaluations, string? Setting)[] Examples =
        [("wake-propeller", 256, null), ("full-stern", 2000, null), ("full-stern", 2000, "matings: 20")];

    public string Name => "machine";

    public string Description => "Starting, and using two cores";

    public async Task Run(TextWriter report)
    {
        var folder = Directory.CreateTempSubdirectory("provenance-");
        try
        {
            await report.WriteLineAsync("| | Figure |\n|---|---:|");
            await Measure(report, folder.FullName);
            await report.WriteLineAsync($"""

                Each command starts the private database and stops it again. `list` is the median of {Lists}. The examples run once each as a
                whole process, which `taskset` holds, with its PostgreSQL, to one core or to two.
                """);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task Measure(TextWriter report, string data)
    {
        await Checkout.Provenance("run", Repository.PathOf("examples/b-series-front.yaml"), "--data", data);
        var lists = new List<double>();
        for (var i = 0; i < Lists; i++)
            lists.Add((await Checkout.Provenance("list", "--data", data)).Seconds);
        var list = Bench.Median(lists);
        await report.WriteLineAsync($"| Seconds for `list` on a stopped private database | {list:F2} |");

        foreach (var (example, evaluations, setting) in Examples)
        {
            var (file, text) = (Path.Combine(data, $"{example}.yaml"), await File.ReadAllTextAsync(Repository.PathOf($"examples/{example}.yaml")));
            text = text.Replace("\nalgorithm:\n", $"\nalgorithm:\n  {setting}\n", StringComparison.Ordinal);
            await File.WriteAllTextAsync(file, Regex.Replace(text, "evaluations: [0-9]+", $"evaluations: {evaluations}"));
            string[] run = ["run", file, "--data", data];
            var (one, two) = (await Checkout.ProvenanceOn("0", run), await Checkout.ProvenanceOn("0,1", run));
            if ($"{one.Json["fingerprint"]}" != $"{two.Json["fingerprint"]}")
                throw new InvalidOperationException($"The two runs of {example} have different fingerprints.");
            var speedUp = one.Seconds / two.Seconds;
            await report.WriteLineAsync($"| `{example}`{(setting is null ? "" : $" with `{setting}`")}, {evaluations:N0} evaluations: "
                + $"{one.Seconds:F0} s on one core over {two.Seconds:F0} s on two | {speedUp:F2} |");
        }
    }
}
