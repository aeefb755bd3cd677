using System.Text;
using Provenance.Evolution.Algorithms;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Replaying;
using Provenance.Evolution.Searching;
using Provenance.Numerics;

namespace Provenance.Evolution.Tests.Searching;

/// <summary>What every algorithm in the catalogue must do. The part that needs a database is in the tests of Provenance.Studies.</summary>
public class AlgorithmContractTests
{
    public static TheoryData<string> Algorithms => Toy.Algorithms;

    private static List<string> Lines(IEnumerable<Decision> decisions) =>
        [.. decisions.Select(decision => Encoding.UTF8.GetString(DecisionCodec.Encode(decision)))];

    private static Divergence? Replay(IEnumerable<string> lines)
    {
        using var replay = new Replay(AlgorithmCatalog.All);
        return lines.Select(line => replay.Check(replay.Predictor.Predict(Encoding.UTF8.GetBytes(line))))
            .FirstOrDefault(divergence => divergence is not null) ?? replay.Finish();
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void The_seed_alone_fixes_the_decisions(string algorithm)
    {
        Assert.Equal(Lines(Toy.Mixed.Run(algorithm, 100)), Lines(Toy.Mixed.Run(algorithm, 100)));
        Assert.NotEqual(Lines(Toy.Mixed.Run(algorithm, 100).Skip(1)), Lines(Toy.Mixed.Run(algorithm, 100, seed: 2).Skip(1)));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void A_study_that_is_stopped_anywhere_and_folded_from_its_JSON_goes_on_the_same(string algorithm)
    {
        var whole = Lines(Toy.Mixed.Run(algorithm, 120));
        foreach (var stop in new[] { 1, 7, 10, 11, 58, 119 })
        {
            var stored = Toy.Mixed.Run(algorithm, stop).ConvertAll(decision => DecisionCodec.Decode(DecisionCodec.Encode(decision)));
            var search = new Search(((StudyDefined)stored[0]).Definition, AlgorithmCatalog.All);
            stored[1..].ForEach(search.Apply);

            Assert.Equal(stop, search.State.Evaluations);
            Assert.Equal(whole, Lines(stored.Concat(search.Run(Toy.Mixed, 120))));
        }
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void The_order_in_which_results_arrive_changes_nothing(string algorithm)
    {
        var (toy, draws) = (Toy.Mixed, new Draws(5, "arrival"));
        var (search, decisions) = (new Search(toy.Define(algorithm), AlgorithmCatalog.All), new List<Decision>());
        while (search.State.Evaluations < 100)
        {
            decisions.AddRange(search.IsBetweenGenerations ? search.Breed() : []);
            if (search.Awaiting(100) is { Count: > 0 } awaiting && awaiting[draws.Below(awaiting.Count)] is var next)
                search.Receive(next.Number, toy.Evaluate(next.Variables));
            decisions.AddRange(search.Absorb(100));
        }
        Assert.Equal(Lines(Toy.Mixed.Run(algorithm, 100).Skip(1)), Lines(decisions));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Every_design_lies_in_the_space_and_every_candidate_gets_a_fate(string algorithm)
    {
        var (space, living, born) = (new DesignSpace(Toy.Mixed.Shape.Variables), new HashSet<int>(), 0);
        foreach (var decision in Toy.Mixed.Run(algorithm, 300))
        {
            if (decision is Birth birth)
            {
                Assert.All(Enumerable.Range(0, space.Count), gene => Assert.Equal(space.Domains[gene].Snap(birth.Variables[gene]), birth.Variables[gene]));
                Assert.All(birth.Parents, parent => Assert.InRange(parent, 1, born));
                living.Add(born = birth.Variant);
            }
            else if (decision is PopulationReplaced replaced)
            {
                Assert.Equal(living.Order(), replaced.Survivors.Concat(replaced.Removed).Select(fate => fate.Variant).Order());
                Assert.All(replaced.Survivors.Concat(replaced.Removed), fate => Assert.NotNull(fate.Rule));
                living.ExceptWith(replaced.Removed.Select(fate => fate.Variant));
            }
        }
        Assert.InRange(born, 300, 400);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Two_binary_variables_take_four_simulations_at_most_and_the_study_ends(string algorithm)
    {
        var toy = new Toy([Variable.Binary("a", 0, 1, 1), Variable.Binary("b", 0, 1, 1)], x => (x[0] + x[1], -x[0], 0));

        var evaluations = toy.Run(algorithm, 10_000).OfType<VariantEvaluated>().ToList();

        Assert.Equal(4, toy.Simulations);
        Assert.Equal(4, evaluations.Count(evaluation => evaluation.ReusedFrom is null));
        Assert.InRange(evaluations.Count, 4, 100);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void A_result_that_is_not_finite_is_a_failure_and_the_study_goes_on(string algorithm)
    {
        var toy = new Toy([Variable.Continuous("x", 0, 1)], x => x[0] < 0.5 ? (double.NaN, 0, 0) : (0, 0, double.NegativeInfinity));

        var decisions = toy.Run(algorithm, 60);

        Assert.Equal(60, decisions.OfType<VariantEvaluated>()
            .Count(evaluation => evaluation is { Failure: Failures.NotFinite, Feasible: false, Objectives.Count: 0 }));
        Assert.Null(Replay(Lines(decisions)));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Changing_dropping_or_swapping_any_one_event_fails_the_replay_at_that_event(string algorithm)
    {
        var lines = Lines(Toy.Mixed.Run(algorithm, 30));
        Assert.Null(Replay(lines));
        for (var i = 0; i < lines.Count - 1; i++)
        {
            Assert.Equal(i + 1, Replay([.. lines[..i], ChangeOneNumber(lines[i], new Draws(i, "tamper")), .. lines[(i + 1)..]])?.Event);
            Assert.Equal(i + 1, Replay([.. lines[..i], .. lines[(i + 1)..]])?.Event);
            if (lines[i] != lines[i + 1])
                Assert.Equal(i + 1, Replay([.. lines[..i], lines[i + 1], lines[i], .. lines[(i + 2)..]])?.Event);
        }
    }

    private static string ChangeOneNumber(string line, Draws draws)
    {
        var firstDigits = Enumerable.Range(10, line.Length - 10)
            .Where(i => char.IsAsciiDigit(line[i]) && line[i - 1] is ':' or '[' or '-' && !line[..i].EndsWith("\"format\":", StringComparison.Ordinal))
            .ToList();
        var place = firstDigits[draws.Below(firstDigits.Count)];
        return $"{line[..place]}{(line[place] == '1' ? '2' : '1')}{line[(place + 1)..]}";
    }
}
