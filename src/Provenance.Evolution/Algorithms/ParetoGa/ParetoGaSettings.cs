using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Operators;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Settings;

namespace Provenance.Evolution.Algorithms.ParetoGa;

public enum ParetoSelection
{
    /// <summary>A roulette on the number of members that dominate each.</summary>
    FonsecaFleming,

    /// <summary>A roulette on layers of non-dominated members.</summary>
    Goldberg,

    Tournament,
}

/// <summary>The defaults are those of Thomas (1998, chapter 4), where he prints them.</summary>
public sealed record ParetoGaSettings
{
    /// <summary>Each step compares every pair of members.</summary>
    public const int LargestPopulation = 2000;

    [Description("Members of the population."), Range(4, LargestPopulation)]
    public int Population { get; init; } = 200;

    [Description("How parents, and the members to replace, are picked.")]
    public ParetoSelection Selection { get; init; } = ParetoSelection.FonsecaFleming;

    [Description("Matings in each step. Each gives two children, and a step's children can be evaluated in parallel."), Range(1, LargestPopulation / 2)]
    public int Matings { get; init; } = 1;

    [Description("The chance that a bit flips."), Range(0.0, 1.0)]
    public double MutationProbability { get; init; } = 0.005;

    [Description("Bits in the code of each continuous variable that has no resolution of its own."), Range(1, Variable.MostBits)]
    public int Bits { get; init; } = 8;

    [Description("Use Gray code, in which neighbouring values differ in one bit.")]
    public bool Gray { get; init; }

    [Description("s in the fitness scale 1, s^j, s^(j+1), … from best to worst. Smaller selects harder. By default (population − 1) / population.")]
    [Range(0, 1.0, MinimumIsExclusive = true)]
    public double? ScaleBase { get; init; }

    [Description("j in the fitness scale."), Range(1, 1000)]
    public int ScaleOffset { get; init; } = 3;

    [Description("The share of the population that takes part in a tournament."), Range(0, 1.0, MinimumIsExclusive = true)]
    public double TournamentShare { get; init; } = 0.1;

    [Description("Phantom dominators for each unit of violation. A violator never gets fewer than there are infeasible members."), Range(0, 1e12)]
    public double PhantomsPerViolation { get; init; } = 1000;

    [Description("For each objective, how far a niche reaches to each side. By default the population's front, shared out among its members.")]
    public IReadOnlyList<double>? NicheSizes { get; init; }

    [Description("For each objective, the lead that is too small to save a member from one that is clearly better in another. By default 0.")]
    public IReadOnlyList<double>? DominanceTolerances { get; init; }

    [Description("In place of the single cut, a crossover that a C# program has registered.")]
    public Part<CrossoverKind>? Crossover { get; init; }

    [Description("In place of flipping bits, a mutation that a C# program has registered.")]
    public Part<MutationKind>? Mutation { get; init; }

    internal IEnumerable<SettingError> Check(ProblemShape shape)
    {
        var species = shape.Variables.FirstOrDefault(variable => variable.Species == true)?.Values?.Count ?? 1;
        if (Population < 2 * (species + Matings))
        {
            yield return new("population", $"A population of {Population} is too small. It needs at least {2 * (species + Matings)} members: "
                + $"two for each mating of a step ({Matings}), and two for each species ({species}).");
        }
        var objectives = string.Join(", ", shape.Objectives.Select(objective => objective.Name));
        foreach (var (name, sizes) in new[] { ("nicheSizes", NicheSizes), ("dominanceTolerances", DominanceTolerances) })
        {
            if (sizes is not null && (sizes.Count != shape.Objectives.Count || sizes.Any(size => size < 0)))
                yield return new(name, $"Give one number, of 0 or more, for each objective: {objectives}.");
        }
    }
}
