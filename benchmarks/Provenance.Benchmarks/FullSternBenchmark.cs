using System.Text.Json.Nodes;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Numerics;
using Provenance.Problems;

namespace Provenance.Benchmarks;

internal sealed class FullSternBenchmark : IBenchmark
{
    private const int Designs = 1000;
    private const int WarmUp = 300;

    public string Name => "full-stern";

    public string Description => "The ducted-propulsor solver on random designs: how many converge, how fast, and how far from a finer grid";

    public async Task Run(TextWriter report)
    {
        var (problem, finer) = (Create(resolution: 1), Create(resolution: 2));
        var space = new DesignSpace(problem.Shape.Variables);
        var designs = Enumerable.Range(0, Designs).Select(i => space.Layout.With(space.Draw(new Draws(1, Name, i)))).ToList();
        designs[..WarmUp].ForEach(design => problem.Evaluate(design));

        List<double> milliseconds = [];
        var outcomes = designs.ConvertAll(design =>
        {
            var start = Environment.CpuUsage.TotalTime;
            var outcome = problem.Evaluate(design);
            milliseconds.Add((Environment.CpuUsage.TotalTime - start).TotalMilliseconds);
            return outcome;
        });
        var attached = designs.Zip(outcomes).Where(pair => pair.Second.Results.Find("separatedLength") == 0).ToList();
        var failed = outcomes.Count(outcome => outcome.Failure is not null);
        var changes = attached.ConvertAll(pair =>
            100 * Math.Abs(pair.Second.Results["powerCoefficient"] / finer.Evaluate(pair.First).Results.Find("powerCoefficient") - 1 ?? double.PositiveInfinity));

        await report.WriteLineAsync($"""
            Of {Designs} designs, {attached.Count} converge with attached flow, {Designs - attached.Count - failed} converge separated and {failed} fail.
            At twice the resolution the power moves by 1 % or more for {changes.Count(change => change >= 1)} of the attached ones.

            | | Median | 90th percentile | 99th percentile | Worst |
            |---|---|---|---|---|
            | CPU time of a design, ms | {Spread(milliseconds, "F1")} |
            | Change of power at twice the resolution, % | {Spread(changes, "F2")} |
            """);
    }

    private static Problem Create(int resolution)
    {
        var kind = ProblemCatalog.All.Latest("full-stern");
        return kind.Create(kind.Resolve(new JsonObject { ["resolution"] = resolution }));
    }

    private static string Spread(List<double> values, string format)
    {
        var sorted = values.Order().ToList();
        return string.Join(" | ", ((int[])[50, 90, 99, 100]).Select(percent => sorted[(sorted.Count - 1) * percent / 100].ToString(format, null)));
    }
}
