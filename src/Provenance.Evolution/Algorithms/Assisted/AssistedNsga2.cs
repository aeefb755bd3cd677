using Provenance.Evolution.Algorithms.Nsga2;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Operators;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Surrogates;

namespace Provenance.Evolution.Algorithms.Assisted;

/// <summary>
/// NSGA-II that fits a surrogate before each generation, and lets it suggest the children. Survival goes by true results
/// alone, and a generation whose surrogate cannot be trusted is plain NSGA-II's.
/// </summary>
internal abstract class AssistedNsga2(AssistedSettings settings) : Algorithm
{
    /// <summary>With fewer, cross-validation says nothing.</summary>
    private const int FewestSamples = 5;

    private readonly Nsga2Algorithm plain = new(settings);

    protected ConstrainedRanking Ranking { get; } = new(settings);

    public sealed override void Breed(SearchState state, Brood brood)
    {
        if (state.Generation == 0)
        {
            Survey(state, brood);
            return;
        }

        var (fitted, forecaster) = Fit(state);
        var children = forecaster is null ? [] : Suggest(state, forecaster);
        brood.Add(forecaster is not null && children.Count == 0 ? fitted with { Fallback = Fallback.NothingNew } : fitted);
        if (forecaster is not null)
            brood.Add(forecaster.Account());
        foreach (var decision in children)
            brood.Add(decision);
        if (children.Count == 0)
            plain.Breed(state, brood);
    }

    public sealed override PopulationReplaced Replace(SearchState state) => plain.Replace(state);

    public sealed override void Fold(SearchState state, Decision decision)
    {
        if (decision is not VariantEvaluated { ReusedFrom: null })
            return;
        var latest = state.Memory<Queue<Candidate>>();
        latest.Enqueue(state.Offspring[^1]);
        if (latest.Count > AssistedSettings.MostSamples)
            latest.Dequeue();
    }

    public sealed override void Correct(SearchState state, Candidate corrected)
    {
        var latest = state.Memory<Queue<Candidate>>();
        var others = latest.Where(sample => sample.Key != corrected.Key).ToList();
        latest.Clear();
        others.ForEach(latest.Enqueue);
        if (corrected.Evaluation.Failure != Failures.Withdrawn)
            latest.Enqueue(corrected);
    }

    /// <summary>The decisions that give the generation its children; none if the surrogate leads to no new design.</summary>
    protected abstract IReadOnlyList<Decision> Suggest(SearchState state, Forecaster forecaster);

    private void Survey(SearchState state, Brood brood)
    {
        brood.AddStartingDesigns(state);
        foreach (var genes in LatinHypercube.Designs(state, Math.Max(0, settings.Population - brood.Births)).Where(genes => brood.IsNew(genes)))
            brood.Initialize(state, genes, "latin-hypercube");
        brood.FillAtRandom(state, settings.Population, state.Space.Draw);
    }

    /// <summary>
    /// The population and the latest variants make the surrogate exact near the front, and far-flung older ones keep it
    /// from straying elsewhere. Their number is bounded, and with it the cost of a generation.
    /// </summary>
    private List<Candidate> Window(SearchState state)
    {
        var known = state.Population.Select(member => member.Candidate).Concat(state.Memory<Queue<Candidate>>().Reverse())
            .DistinctBy(candidate => candidate.Key).ToList();
        var near = Math.Max(state.Population.Count, settings.Samples / 2);
        var window = new DesignInputs(state.Space).Spread(known, candidate => candidate.Variables, near, settings.Samples);
        return [.. window.OrderBy(candidate => candidate.Number)];
    }

    private (SurrogateFitted, Forecaster?) Fit(SearchState state)
    {
        var window = Window(state);
        var samples = window.FindAll(candidate => !candidate.Failed);
        var fitted = new SurrogateFitted(state.Generation, samples.ConvertAll(sample => sample.Number), [], settings.TrustedError);
        if (samples.Count < Math.Max(FewestSamples, Math.Min(state.Space.FreeGenes.Count + 2, settings.Samples / 2)))
            return (fitted with { Fallback = Fallback.TooFewSamples }, null);

        var surrogate = new ProblemSurrogate(state.Definition.Shape, samples, settings.Surrogate, quantity => state.Draws("surrogate", quantity));
        fitted = fitted with { Fits = [.. surrogate.Fits] };
        var poor = fitted.Fits.Where(fit => fit.Error > settings.TrustedError).Select(fit => fit.Quantity);
        return poor.Intersect(Decisive(state.Definition.Shape, samples)).ToList() is { Count: > 0 } distrusted
            ? (fitted with { Fallback = Fallback.ErrorTooLarge, Distrusted = distrusted }, null)
            : (fitted, new Forecaster(state, surrogate, window, settings.RecordTrials));
    }

    /// <summary>The objectives, and the constraints that some sample breaks.</summary>
    private static IEnumerable<string> Decisive(ProblemShape shape, List<Candidate> samples)
    {
        var broken = shape.Constraints.Where(constraint => samples.Exists(sample => !constraint.Holds(sample.Evaluation.ValueOf(constraint.Name))));
        return shape.Objectives.Select(objective => objective.Name).Concat(broken.Select(constraint => constraint.Name));
    }
}
