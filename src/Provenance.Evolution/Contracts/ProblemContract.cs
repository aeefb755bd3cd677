using Provenance.Evolution.Decisions;
using Provenance.Evolution.Defining;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;
using Provenance.Numerics;

namespace Provenance.Evolution.Contracts;

/// <summary>What every problem must do: give each design the results that its shape names, and always the same.</summary>
public static class ProblemContract
{
    private const int Designs = 16;

    /// <exception cref="ContractException">It names the first rule that is broken.</exception>
    public static void Check(Catalogs catalogs, StudyDefinition definition)
    {
        var space = new DesignSpace(definition.Shape.Variables);
        var appraiser = new Appraiser(definition.Shape);
        var designs = Enumerable.Range(0, Designs).Select(i => space.Layout.With(space.Draw(new Draws(definition.Seed, "contract", i)))).ToList();
        var first = designs.ConvertAll(catalogs.CreateProblem(definition).Evaluate);
        if (first.Select(appraiser.Vet).FirstOrDefault(outcome => outcome.Failure == Failures.MissingValue) is { } lacking)
            throw Breach(lacking.Detail);

        var again = new Outcome[Designs];
        var problem = catalogs.CreateProblem(definition);
        Parallel.ForEach(Enumerable.Range(0, Designs).Reverse(), i => again[i] = problem.Evaluate(designs[i]));
        if (!first.SelectMany(Line).SequenceEqual(again.SelectMany(Line)))
            throw Breach("A design got other results when it was evaluated again, in another order and on several threads.");

        byte[] Line(Outcome outcome) => DecisionCodec.Encode(appraiser.Appraise(variant: 1, outcome));
        ContractException Breach(string? fault) => new($"The problem \"{definition.Problem.Type}\" breaks the contract. {fault}");
    }
}
