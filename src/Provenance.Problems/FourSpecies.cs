using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;

namespace Provenance.Problems;

/// <summary>
/// A test problem for competing species, shaped like the propulsors of Thomas (1998): the species have two, four, four
/// and six variables besides x1. With f1 = x1, each species' best f2 is a straight line. Species a is best where f1 is
/// below 1/3, b up to 2/3 and c beyond; d is never best.
/// </summary>
internal sealed class FourSpecies : Problem
{
    private static readonly ValueLayout Results = new("f1", "f2");

    /// <summary>f2 = Start − Slope x1 + Σ (x − Optimum)², over the species' own variables.</summary>
    private static readonly (string Name, int Variables, double Optimum, double Start, double Slope)[] Species =
        [("a", 2, 0.2, 1, 0.3), ("b", 4, 0.4, 1.2, 0.9), ("c", 4, 0.6, 1.8, 1.8), ("d", 6, 0.8, 1.4, 0.9)];

    public static ProblemKind Kind { get; } = ProblemKind.Of<NoSettings>(
        "four-species",
        revision: 1,
        "A test problem in which each of three species is best on a third of the front, and one nowhere.",
        _ => new FourSpecies());

    public override ProblemShape Shape { get; } = new(
        [
            Variable.Choice("species", [.. Species.Select(species => species.Name)]) with { Species = true },
            Variable.Continuous("x1", 0, 1),
            .. Enumerable.Range(1, 6).Select(i => Variable.Continuous($"x{i + 1}", 0, 1) with
            {
                OnlyFor = [.. Species.Where(species => species.Variables >= i).Select(species => species.Name)],
            }),
        ],
        [Objective.Minimize("f1"), Objective.Minimize("f2")], [], []);

    public override IReadOnlyList<double> ReferencePoint => [1.1, 1.1];

    public override Outcome Evaluate(NamedValues design)
    {
        var label = design.Label("species");
        var x1 = design["x1"];
        var (_, variables, optimum, start, slope) = Array.Find(Species, species => species.Name == label);
        var excess = 0.0;
        foreach (var x in design.Numbers.Slice(2, variables))
            excess += Benchmark.Square(x - optimum);
        return new Outcome(Results.With(x1, start - slope * x1 + excess));
    }

    public override IReadOnlyList<double[]> TrueFront() =>
    [
        .. Benchmark.Steps(1000).Select(x1 => new[] { x1, Species.Min(species => species.Start - species.Slope * x1) }),
    ];
}
