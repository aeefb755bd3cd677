using Provenance.Evolution.Decisions;

namespace Provenance.Benchmarks.ParetoGa;

internal sealed class StepBenchmark : IBenchmark
{
    private const int Steps = 5000;

    public string Name => "pareto-ga";

    public string Description => "One step of pareto-ga with 200 members";

    public async Task Run(TextWriter report)
    {
        await report.WriteLineAsync("| Selection | CPU time of a step, ms | With its events encoded, ms | JSON of a step, kB |\n|---|---|---|---|");
        foreach (var selection in InMemoryStudy.Selections)
        {
            var study = InMemoryStudy.Define($"{{'problem': {{'type': 'four-species'}}, 'algorithm': {{'type': 'pareto-ga', 'selection': '{selection}'}}}}");
            Measure(study, Size);
            var (bare, _) = Measure(study, _ => 0);
            var (encoded, bytes) = Measure(study, Size);
            await report.WriteLineAsync($"| `{selection}` | {bare:F2} | {encoded:F2} | {bytes / 1000:F1} |");
        }

        static long Size(Decision decision) => DecisionCodec.Encode(decision).Length;
    }

    private static (double Milliseconds, double Bytes) Measure(StudyDefinition study, Func<Decision, long> size)
    {
        var start = Environment.CpuUsage.TotalTime;
        var bytes = study.Run(200 + 2 * Steps).Sum(size);
        return ((Environment.CpuUsage.TotalTime - start).TotalMilliseconds / Steps, (double)bytes / Steps);
    }
}
