using System.Text.Json.Nodes;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Numerics;
using Provenance.Problems;

namespace Provenance.Benchmarks.Propellers;

internal sealed class CavitationBenchmark : IBenchmark
{
    private const int Designs = 20;

    private static readonly (int Chordwise, int Spanwise, int Harmonics)[] Meshes = [(20, 12, 8), (20, 12, 16), (40, 12, 8), (20, 24, 8)];

    public string Name => "cavitation";

    public string Description => "A cavitating-propeller design on one core, in ms of CPU time, and its baseline on finer meshes";

    public async Task Run(TextWriter report)
    {
        var problem = Create([]);
        var space = new DesignSpace(problem.Shape.Variables);
        var times = CpuTimes.Sorted(warmUps: 10, Designs, i => problem.Evaluate(space.Layout.With(space.Draw(new Draws(1, Name, i)))));
        await report.WriteLineAsync($"Of {Designs} random designs the median takes {times[Designs / 2]:F0} ms, and the slowest {times[^1]:F0} ms.\n");

        await report.WriteLineAsync("| Chordwise × spanwise, harmonics | Volume (litres) | Area | Length | Pulses (kPa) | Stress (MPa) |\n|---|---|---|---|---|---|");
        var unchanged = space.Layout.With([.. problem.Shape.Variables.Select(variable => Math.Max(0, variable.Min ?? 0))]);
        foreach (var (chordwise, spanwise, harmonics) in Meshes)
        {
            var mesh = new JsonObject { ["chordwise"] = chordwise, ["spanwise"] = spanwise, ["harmonics"] = harmonics };
            var results = Create(new JsonObject { ["mesh"] = mesh }).Evaluate(unchanged).Results;
            await report.WriteLineAsync($"| {chordwise} × {spanwise}, {harmonics} | {1000 * results["cavityVolume"]:F1} | {results["cavityArea"]:F3} "
                + $"| {results["cavityLength"]:F2} | {results["pressurePulses"] / 1e3:F2} | {results["stress"] / 1e6:F1} |");
        }
    }

    private static Problem Create(JsonObject settings)
    {
        var kind = ProblemCatalog.All.Latest("cavitating-propeller");
        return kind.Create(kind.Resolve(settings));
    }
}
