using Provenance.Evolution.Algorithms.Efast;
using Provenance.Evolution.Audit;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Sensitivity;
using Provenance.Evolution.Surrogates;
using Provenance.Numerics;
using Provenance.Studies.Reading;
using Provenance.Studies.Store;

namespace Provenance.Studies.Sensitivity;

internal sealed class GetSensitivityHandler(Database database) : IRequestHandler<GetSensitivity, SensitivityReport>
{
    /// <summary>Of a curve's evaluations. Beyond this, the indices would describe the bridges more than the problem.</summary>
    private const double MostFailed = 0.2;

    private const int MostSamples = 300;
    private const int MostCandidates = 10_000;
    private const int MostInputs = 100;

    public async Task<SensitivityReport> Handle(GetSensitivity request, CancellationToken cancel)
    {
        var study = await database.FindStudy(request.Study, cancel);
        if (study.Space.FreeGenes.Count == 0)
            throw new ConflictException($"Every variable of study {study.Row.ShortId} is fixed, so nothing can be sensitive to one.");
        return study.Definition.Algorithm.Type == EfastSampler.Kind.Type && request.Surrogate is null
            ? await FromEvaluations(study, cancel)
            : await FromSurrogate(study, request.Surrogate ?? SurrogateModel.Kriging, cancel);
    }

    /// <summary>Results are found by design rather than by number, since a small space is exhausted before a round ends.</summary>
    private async Task<SensitivityReport> FromEvaluations(Study study, CancellationToken cancel)
    {
        var revised = await database.Latest<StudyRevised>(study.Row, 1, cancel);
        var curves = EfastSampler.CurvesOf(revised is [var (_, revision)] ? study.Definition with { Seed = revision.Seed, Algorithm = revision.Algorithm } : study.Definition);
        var results = new Dictionary<UInt128, VariantEvaluated>();
        await foreach (var row in database.AllVariants(study, study.Row.Evaluations, cancel))
            results.TryAdd(study.Space.KeyOf(row.Variables.Numbers), row.Evaluation);

        var whole = Enumerable.Range(0, Math.Max(1, study.Row.Evaluations / curves.DesignsPerRound))
            .Select(round => Enumerable.Range(round * curves.CurvesPerRound, curves.CurvesPerRound)
                .Select(curve => (Number: curve, Results: Array.ConvertAll(curves.Curve(curve), genes => results.GetValueOrDefault(study.Space.KeyOf(genes)))))
                .TakeWhile(curve => !curve.Results.Contains(null)).ToList())
            .Where(round => round.Count == curves.CurvesPerRound).SelectMany(round => round).ToList();
        if (whole.Count == 0)
        {
            var needed = (study.Row.Evaluations / curves.DesignsPerRound + 1) * curves.DesignsPerRound + (study.Definition.Start?.Count ?? 0);
            throw new ConflictException($"Study {study.Row.ShortId} has not evaluated a whole round of search curves. Resume it to {needed} evaluations.");
        }

        var failures = whole.ConvertAll(curve => curve.Results.Count(result => result!.Failure is not null));
        if (failures.Max() > MostFailed * curves.Samples)
        {
            throw new ConflictException($"On one search curve of study {study.Row.ShortId}, {failures.Max()} of {curves.Samples} evaluations failed, and "
                + $"{100 * MostFailed} % at most can be bridged. Narrow the variables to where the problem can be evaluated.");
        }

        var analysis = new ExtendedFast(curves);
        return new SensitivityReport(
            study.Id, Predicted: false, Math.Min(study.Row.Evaluations, whole.Count * curves.Samples), curves.Samples, whole.Count / curves.CurvesPerRound, failures.Sum(),
            [
                .. from quantity in Quantities.Of(study.Shape).Names
                   let found = analysis.Analyze(whole.Select(curve =>
                       (curve.Number, Array.ConvertAll(curve.Results, result => result!.Failure is null ? result.ValueOf(quantity) : double.NaN))))
                   select new QuantitySensitivity(quantity, found.Variance, found.Indices),
            ]);
    }

    private async Task<SensitivityReport> FromSurrogate(Study study, SurrogateModel model, CancellationToken cancel)
    {
        var inputs = new DesignInputs(study.Space);
        if (inputs.Count > MostInputs)
            throw new ConflictException($"A surrogate for sensitivity takes at most {MostInputs} variables and values of choices, and study {study.Row.ShortId} has {inputs.Count}.");

        var stride = study.Row.Evaluations / MostCandidates + 1;
        var rows = await database.VariantsWhere(
            study, $"variant <= {study.Row.Evaluations} and variant % {stride} = 0 and failure is null and reused_from is null order by variant", cancel);
        var fewest = Math.Max(5, study.Space.FreeGenes.Count + 2);
        if (rows.Count < fewest)
            throw new ConflictException($"Study {study.Row.ShortId} has results for {Words.Count(rows.Count, "design")}, and a surrogate needs at least {fewest}.");

        // A search crowds its variants along the front, and the indices are about the whole space.
        var samples = inputs.Spread(rows, row => row.Variables, first: 1, MostSamples);
        var curves = new SearchCurves(study.Space, study.Definition.Seed, new EfastSettings().Samples);
        var analysis = new ExtendedFast(curves);
        return new SensitivityReport(study.Id, Predicted: true, samples.Count, curves.Samples, Rounds: 1, Bridged: 0, [.. Quantities.Of(study.Shape).Names.Select(Analyze)]);

        QuantitySensitivity Analyze(string quantity, int position)
        {
            cancel.ThrowIfCancellationRequested();
            var surrogate = new Surrogate(
                model, samples.Select(sample => inputs.Of(sample.Variables.Numbers)), samples.Select(sample => sample.Evaluation.ValueOf(quantity)),
                Validation.FiveFold, new Draws(study.Definition.Seed, "sensitivity", position));
            var (variance, indices) = analysis.Analyze(
                Enumerable.Range(0, curves.CurvesPerRound).Select(curve => (curve, Array.ConvertAll(curves.Curve(curve), genes => surrogate.Predict(inputs.Of(genes))))));
            return new QuantitySensitivity(quantity, variance, indices) { Model = surrogate.Tried[0].Model, Error = surrogate.Tried[0].Error };
        }
    }
}
