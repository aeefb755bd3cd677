using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Indicators;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;
using Provenance.Problems.Defining;
using Provenance.Studies.Examples;
using Provenance.Studies.Files;
using Provenance.Studies.Running;

namespace Provenance.Studies.Papers;

/// <summary>A study that was run in memory.</summary>
/// <param name="Variants">Every evaluated variant, in order.</param>
/// <param name="Front">Best first in the first objective.</param>
internal sealed record Rerun(StudyDefinition Definition, Problem Problem, IReadOnlyList<Candidate> Variants, IReadOnlyList<Candidate> Front)
{
    /// <summary>Evaluates a further design, given as its variables in order.</summary>
    public VariantEvaluated Evaluate(params double[] genes) =>
        new Appraiser(Definition.Shape).Appraise(0, Problem.Evaluate(new DesignSpace(Definition.Shape.Variables).Layout.With(genes)));
}

/// <summary>Runs the examples of one paper, and keeps the list of them. Nothing is stored, so no database is needed.</summary>
internal sealed class Reruns(int workers, Action<string>? progress, TimeProvider clock, CancellationToken cancel)
{
    private readonly List<RerunStudy> studies = [];

    public IReadOnlyList<RerunStudy> Studies => studies;

    /// <summary>For a paper's own loops over costly work.</summary>
    public ParallelOptions Parallelism { get; } = new() { MaxDegreeOfParallelism = workers, CancellationToken = cancel };

    /// <summary>Tells of a paper's own long steps.</summary>
    public void Announce(string step) => progress?.Invoke(step);

    /// <summary>Runs a file of examples/ to its stop rule.</summary>
    /// <param name="seed">In place of the example's.</param>
    public Rerun Run(string example, long? seed = null)
    {
        var study = new StudyFile(Example.Named(example).Text, example).Resolve(seed);
        progress?.Invoke($"Running {example}, seed {study.Definition.Seed}.");
        var (search, problem) = (new Search(study.Definition), study.Definition.CreateProblem());
        var (born, variants, front) = (new List<NamedValues>(), new List<Candidate>(), new ParetoArchive());
        using var chain = new HashChain();
        foreach (var decision in Decisions(search, problem, new StopCheck(study.Stop, search, clock)))
        {
            chain.Add(DecisionCodec.Encode(decision));
            if (decision is Birth birth)
                born.Add(birth.Variables);
            if (decision is not VariantEvaluated evaluation)
                continue;
            var variables = born[evaluation.Variant - 1];
            var costs = evaluation.Failure is null ? search.State.Appraiser.CostsOf(evaluation.Objectives) : [];
            variants.Add(new Candidate(evaluation.Variant, variables, search.State.Space.KeyOf(variables.Numbers), evaluation, costs));
            if (evaluation is { Feasible: true, ReusedFrom: null })
                front.Offer(evaluation.Variant, costs);
        }
        studies.Add(new RerunStudy(example, study.Definition.Seed, variants.Count, chain.Head));
        return new Rerun(study.Definition, problem, variants, [.. front.Members.Select(member => variants[member.Variant - 1])]);
    }

    private IEnumerable<Decision> Decisions(Search search, Problem problem, StopCheck stop)
    {
        IReadOnlyList<Decision> decisions = [StudyDefined.Of(search.State.Definition)];
        while (decisions.Count > 0)
        {
            foreach (var decision in decisions)
            {
                stop.Apply(decision);
                yield return decision;
            }
            decisions = stop.Reason() is not null ? [] : search.IsBetweenGenerations ? search.Breed() : Evaluate(search, problem, stop.LastVariant);
        }
    }

    private IReadOnlyList<Decision> Evaluate(Search search, Problem problem, int lastVariant)
    {
        var (awaiting, evaluator) = (search.Awaiting(lastVariant), new LocalEvaluator(problem, workers));
        var outcomes = new Outcome[awaiting.Count];
        Parallel.For(0, awaiting.Count, Parallelism, i => outcomes[i] = evaluator.Evaluate(awaiting[i]).Outcome);
        foreach (var (newborn, outcome) in awaiting.Zip(outcomes))
            search.Receive(newborn.Number, outcome);
        return search.Absorb(lastVariant);
    }
}
