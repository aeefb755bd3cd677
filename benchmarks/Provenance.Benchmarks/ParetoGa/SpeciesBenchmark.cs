using Provenance.Evolution.Decisions;
using Provenance.Evolution.Indicators;
using Provenance.Marine.Studies.Problems;

namespace Provenance.Benchmarks.ParetoGa;

/// <summary>The comparison that Thomas (1998, section 6.2.3) left open, at his population and budget.</summary>
internal sealed class SpeciesBenchmark : IBenchmark
{
    private const int Seeds = 11;
    private const int Budget = 3500;

    private static readonly string[] Species = ["a", "b", "c", "d"];

    public string Name => "species";

    public string Description => "Competing species against a separate run for each, at equal cost";

    public async Task Run(TextWriter report)
    {
        await report.WriteLineAsync("""
            | Selection | Competing, 200 members | Separate, 50 each | Separate, 200 each | Seeds won against 50 | Against 200 | Right species, % |
            |---|---|---|---|---|---|---|
            """);
        foreach (var selection in InMemoryStudy.Selections)
        {
            var competing = OverSeeds(seed => Front([Study(selection, 200, Species, seed)]));
            var small = OverSeeds(seed => Separate(selection, 50, seed));
            var large = OverSeeds(seed => Separate(selection, 200, seed));
            int Wins(List<(double Gap, double Right)> rival) => competing.Zip(rival).Count(pair => pair.First.Gap < pair.Second.Gap);
            var right = 100 * Median(competing.Select(run => run.Right));
            await report.WriteLineAsync($"| `{selection}` | {Gap(competing)} | {Gap(small)} | {Gap(large)} | {Wins(small)} | {Wins(large)} | {right:F0} |");
        }
    }

    private static List<(double Gap, double Right)> OverSeeds(Func<int, (double, double)> run) => [.. Enumerable.Range(1, Seeds).Select(run)];

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Seeds / 2);

    private static string Gap(List<(double Gap, double Right)> runs) => $"{100 * Median(runs.Select(run => run.Gap)):F2}";

    private static (double, double) Separate(string selection, int population, int seed) =>
        Front([.. Species.Select((species, i) => Study(selection, population, [species], seed + 1000 * i))]);

    private static StudyDefinition Study(string selection, int population, string[] species, int seed) => InMemoryStudy.Define(
        $$"""
        {
            'problem': { 'type': 'four-species' },
            'algorithm': { 'type': 'pareto-ga', 'selection': '{{selection}}', 'population': {{population}} },
            'variables': { 'species': { 'values': ['{{string.Join("', '", species)}}'] } }
        }
        """, seed);

    /// <summary>
    /// Shares the budget among the studies and merges their results. Gives the share of the true hypervolume that
    /// is missing, and the share of the front that is of the species that is best at its place.
    /// </summary>
    private static (double Gap, double Right) Front(StudyDefinition[] studies)
    {
        var (front, species, results) = (new ParetoArchive(), new List<string>(), 0);
        var each = Budget / studies.Length;
        foreach (var decision in studies.SelectMany(study => study.Run(each)))
        {
            if (decision is Birth birth && birth.Variant <= each)
                species.Add(birth.Variables.Label("species"));
            else if (decision is VariantEvaluated evaluation)
                front.Offer(results++, evaluation.Objectives.Numbers.ToArray());
        }
        var problem = MarineCatalogs.All.CreateProblem(studies[0]);
        double[] reference = [.. problem.ReferencePoint!];
        return (
            1 - Hypervolume.Of(front.Members.Select(member => member.Costs), reference) / Hypervolume.Of(problem.TrueFront()!, reference),
            front.Members.Average(member => species[member.Variant] == Species[Math.Min(2, (int)(3 * member.Costs[0]))] ? 1 : 0));
    }
}
