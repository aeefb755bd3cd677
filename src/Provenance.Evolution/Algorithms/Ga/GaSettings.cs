using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Operators;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;

namespace Provenance.Evolution.Algorithms.Ga;

public enum GaSelection
{
    Roulette,
    Tournament,
}

/// <summary>The population and the two probabilities default to Table 1 of Suen and Kouh.</summary>
public sealed record GaSettings
{
    [Description("Members of each generation."), Range(2, Algorithm.LargestPopulation)]
    public int Population { get; init; } = 100;

    [Description("The chance that two parents are crossed rather than copied."), Range(0.0, 1.0)]
    public double CrossoverProbability { get; init; } = 0.6;

    [Description("The chance that a bit flips."), Range(0.0, 1.0)]
    public double MutationProbability { get; init; } = 0.01;

    [Description("Parents are picked by a wheel weighted by fitness, or by contests of two.")]
    public GaSelection Selection { get; init; } = GaSelection.Roulette;

    [Description("How many of the fittest are carried into the next generation."), Range(0, Algorithm.LargestPopulation)]
    public int Elitism { get; init; } = 1;

    [Description("Bits in the code of each continuous variable."), Range(1, Variable.MostBits)]
    public int Bits { get; init; } = 10;

    [Description("Use Gray code, in which neighbouring values differ in one bit.")]
    public bool Gray { get; init; }

    [Description("Fitness lost for each unit of violation, in the objective's units."), Range(0, 1e100)]
    public double Penalty { get; init; } = 1;

    [Description("With several objectives, the weight of each in the fitness. By default all are 1.")]
    public IReadOnlyList<double>? Weights { get; init; }

    [Description("In place of the single cut, a crossover that a C# program has registered.")]
    public Part<CrossoverKind>? Crossover { get; init; }

    [Description("In place of flipping bits, a mutation that a C# program has registered.")]
    public Part<MutationKind>? Mutation { get; init; }
}
