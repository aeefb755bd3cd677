using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Operators;
using Provenance.Evolution.Searching;

namespace Provenance.Studies.Tests.Library;

internal sealed record NoSettings;

[StoredAs("test.scattered")]
internal sealed record Scattered(int Variant, int Generation, IReadOnlyList<int> Parents, NamedValues Variables)
    : Birth(Variant, Generation, Parents, Variables);

internal abstract record OfGeneration : Decision
{
    public override Subject About() => Subject.Generation;
}

[StoredAs("test.remarked")]
internal sealed record Remarked(double Figure, string Text = "so") : OfGeneration;

/// <summary>A user's algorithm of four random designs a generation, which a test can make misbehave.</summary>
/// <param name="remark">Begins each generation.</param>
internal sealed class Scatter(Func<SearchState, Decision> remark) : Algorithm
{
    public static AlgorithmKind Kind { get; } = Remarking(_ => new Remarked(0.5));

    public Func<PopulationReplaced, PopulationReplaced> Fates { get; init; } = fates => fates;

    public static AlgorithmKind Remarking(Func<SearchState, Decision> remark) => Of(() => new Scatter(remark));

    public static AlgorithmKind Of(Func<Scatter> create) =>
        AlgorithmKind.Of<NoSettings>("test.scatter", 1, "", (_, _) => create()) with { Events = [typeof(Scattered), typeof(Remarked)] };

    public override void Breed(SearchState state, Brood brood)
    {
        brood.Add(remark(state));
        int[] parents = [.. state.Population.Take(1).Select(member => member.Candidate.Number)];
        for (var child = 0; child < 4; child++)
        {
            var genes = state.Space.Draw(state.Draws("scatter", child));
            brood.Add(new Scattered(brood.NextVariant, state.Generation, parents, state.Space.Layout.With(genes)));
        }
    }

    public override PopulationReplaced Replace(SearchState state) =>
        Fates(CrowdedSurvival.Keep(4, state.Generation, ParetoRanking.Rank(state.Candidates())));
}
