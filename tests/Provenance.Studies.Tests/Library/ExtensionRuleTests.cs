using Provenance.Evolution.Canonical;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Operators;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Settings;
using Provenance.Library;

namespace Provenance.Studies.Tests.Library;

/// <summary>Each way in which an extension can be wrong is refused by name. None of this needs a database.</summary>
public class ExtensionRuleTests
{
    private static readonly MutationKind Still = MutationKind.Of<NoSettings>("still", 1, "", (_, _, _, _) => null);

    private static async Task AssertRefused(string cause, Kind kind, string algorithm = "type: test.scatter", string problem = "type: bnh")
    {
        var study = new Study("wrong") { Problem = problem, Algorithm = algorithm, Extensions = [kind] };
        var refusal = await Assert.ThrowsAsync<StudyException>(study.CheckContractAsync);
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(typeof(Unnamed), "Unnamed has no [StoredAs")]
    [InlineData(typeof(NamedAsDecision), "as \"variant_mutated\", since another event has that name")]
    [InlineData(typeof(NamedAsEntry), "as \"run_started\", since another event has that name")]
    [InlineData(typeof(WithDictionary), "cannot hold a dictionary")]
    [InlineData(typeof(WithTuples), "Item1 is a field")]
    [InlineData(typeof(string), "derives from Decision")]
    public Task An_event_that_cannot_be_stored_is_refused_when_it_is_registered(Type type, string cause) =>
        AssertRefused(cause, Scatter.Kind with { Events = [type] });

    [Fact]
    public async Task A_name_that_is_taken_or_settings_that_cannot_be_read_are_refused()
    {
        await AssertRefused("A built-in one has that name", Scatter.Kind with { Type = "nsga2" });
        await AssertRefused("A built-in one has that name", Still with { Type = "polynomial" });
        await AssertRefused("A name begins with a letter", Still with { Type = "My mutation" });
        await AssertRefused("no parameters", MutationKind.Of<Remarked>("still", 1, "", (_, _, _, _) => null));
    }

    [Fact]
    public async Task A_decision_that_would_spoil_the_record_is_refused()
    {
        await AssertRefused("List it in the Events", Scatter.Kind with { Events = [] });
        await AssertRefused("Give it a [StoredAs] name", Scatter.Remarking(_ => new Unnamed()));
        await AssertRefused("NaN", Scatter.Remarking(_ => new Remarked(double.NaN)));
        await AssertRefused("U+0000", Scatter.Remarking(_ => new Remarked(1, "\0")));
        await AssertRefused("changes when it is read back", Scatter.Remarking(_ => new Forgetful().Set()) with { Events = [typeof(Forgetful)] });
        await AssertRefused("cannot be 99", Scatter.Remarking(state => new Scattered(1, 0, [], state.Space.Layout.With(99, 1))));
        await AssertRefused("parents must be", Scatter.Remarking(state => new Scattered(1, 0, [7], state.Space.Layout.With(1, 1))));
        await AssertRefused("among the survivors or the removed",
            Scatter.Of(() => new Scatter(_ => new Remarked(1)) { Fates = fates => fates with { Removed = [] } }));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(2)]
    public async Task A_choice_that_is_none_of_its_values_is_refused_rather_than_rounded(double gene)
    {
        var kind = Scatter.Remarking(state => new Scattered(1, 0, [], state.Space.Layout.With(gene)));
        var study = new Study("wrong") { Algorithm = "type: test.scatter", Extensions = [kind] }.Choice("nozzle", "19A", "37").Minimize("f");

        var refusal = await Assert.ThrowsAsync<StudyException>(study.CheckContractAsync);

        Assert.Contains($"\"nozzle\" cannot be {gene}", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_contract_finds_state_that_is_not_in_the_record()
    {
        var calls = 0;
        await AssertRefused("Two runs from one seed differ at event 2", Scatter.Remarking(_ => new Remarked(++calls)));
        await AssertRefused("resumed after 1 evaluations", Scatter.Remarking(state => new Remarked(++state.Memory<Counter>().Count)));
        await AssertRefused("got other results", ProblemKind.Of<NoSettings>("drift", 1, "", _ => new Drifting()), "population: 4", "type: drift");
    }

    [Theory]
    [InlineData("mutation: stil", "Did you mean \"still\"?")]
    [InlineData("crossover: still", "no crossover named \"still\"")]
    [InlineData("mutation: { type: still, revision: 2 }", "has revision 1")]
    [InlineData("mutation: { type: still, reach: 2 }", "algorithm.mutation.reach")]
    [InlineData("{ mutation: still, mutationIndex: 5 }", "no effect on \"still\"")]
    [InlineData("{ type: ga, mutation: still, mutationProbability: 0.5 }", "no effect on \"still\"")]
    public Task An_operator_that_is_named_wrongly_is_refused(string algorithm, string cause) => AssertRefused(cause, Still, algorithm);

    private sealed record Unnamed : OfGeneration;

    [StoredAs("variant_mutated")]
    private sealed record NamedAsDecision : OfGeneration;

    [StoredAs("run_started")]
    private sealed record NamedAsEntry : OfGeneration;

    [StoredAs("test.dictionary")]
    private sealed record WithDictionary(IReadOnlyList<Dictionary<string, double>> Weights) : OfGeneration;

    [StoredAs("test.tuples")]
    private sealed record WithTuples((int, int)[] Pairs) : OfGeneration;

    [StoredAs("test.forgetful")]
    private sealed record Forgetful : OfGeneration
    {
        public int Figure { get; private set; }

        public Forgetful Set() => this with { Figure = 1 };
    }

    private sealed class Counter
    {
        public int Count { get; set; }
    }

    private sealed class Drifting : Problem
    {
        private int calls;

        public override ProblemShape Shape { get; } =
            new([Evolution.Designs.Variable.Continuous("x", 0, 1)], [Objective.Minimize("f")], [], []);

        public override Outcome Evaluate(NamedValues design) => new(NamedValues.Of(("f", Interlocked.Increment(ref calls))));
    }
}
