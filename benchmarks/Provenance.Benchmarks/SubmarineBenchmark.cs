using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Numerics;
using Provenance.Problems;

namespace Provenance.Benchmarks;

internal sealed class SubmarineBenchmark : IBenchmark
{
    private const int Designs = 5000;

    public string Name => "submarine-hull";

    public string Description => "One evaluation of a submarine hull, over random designs";

    public async Task Run(TextWriter report)
    {
        var kind = ProblemCatalog.All.Latest(Name);
        var problem = kind.Create(kind.Resolve(null));
        var space = new DesignSpace(problem.Shape.Variables);
        var designs = Enumerable.Range(0, Designs).Select(i => space.Layout.With(space.Draw(new Draws(1, Name, i)))).ToList();
        designs.ForEach(design => problem.Evaluate(design));

        var runs = designs.ConvertAll(design => Time(problem, design));
        var sorted = runs.Select(run => run.Milliseconds).Order().ToList();
        await report.WriteLineAsync($"""
            CPU time over {Designs} designs: mean {sorted.Average():F2} ms, median {sorted[Designs / 2]:F2} ms, 99th percentile {sorted[Designs * 99 / 100]:F2} ms.
            {runs.Count(run => run.Failed)} of the turns never settle, and run to the time limit.
            """);
    }

    private static (double Milliseconds, bool Failed) Time(Problem problem, NamedValues design)
    {
        var start = Environment.CpuUsage.TotalTime;
        var outcome = problem.Evaluate(design);
        return ((Environment.CpuUsage.TotalTime - start).TotalMilliseconds, outcome.Failure is not null);
    }
}
