using System.Text.Json.Nodes;
using Provenance.Evolution.Designs;
using Provenance.Marine.Propellers;
using Provenance.Marine.Propellers.Inflow;
using Provenance.Marine.Propellers.Published;
using Provenance.Numerics;
using Provenance.Problems;

namespace Provenance.Benchmarks.Propellers;

internal sealed class PropellerSpeedBenchmark : IBenchmark
{
    private const int Designs = 40;

    public string Name => "propeller-speed";

    public string Description => "The propeller panel method on one core at the default mesh, in ms of CPU time";

    public async Task Run(TextWriter report)
    {
        var kind = ProblemCatalog.All.Latest("wake-propeller");
        var problem = kind.Create(kind.Resolve(new JsonObject()));
        var space = new DesignSpace(problem.Shape.Variables);
        var behindShip = new OperatingPoint(1.2, new SingleScrewWake().ToField());
        PropellerSolver Solver() => new(PublishedPropellers.Dtmb4381, 1e6);

        (string Name, Action<int> Work)[] cases =
        [
            ("Steady, five blades: mesh, matrices and wake alignment", _ => Solver().Solve(OperatingPoint.OpenWater(0.889))),
            ("The same in a ship's wake, unsteady", _ => Solver().Solve(behindShip)),
            ("A random `wake-propeller` design, with its pitch correction", i => problem.Evaluate(space.Layout.With(space.Draw(new Draws(1, Name, i))))),
        ];
        await report.WriteLineAsync($"| Of {Designs} runs | Median | Worst |\n|---|---|---|");
        foreach (var (name, work) in cases)
        {
            var times = CpuTimes.Sorted(warmUps: 15, Designs, work);
            await report.WriteLineAsync($"| {name} | {times[Designs / 2]:F0} | {times[^1]:F0} |");
        }
    }
}
