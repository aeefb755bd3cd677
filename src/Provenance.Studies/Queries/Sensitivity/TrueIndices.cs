using Provenance.Evolution.Algorithms.Efast;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Sensitivity;
using Provenance.Evolution.Surrogates;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Queries.Sensitivity;

/// <summary>The indices from the evaluations of an <c>efast</c> study.</summary>
internal static class TrueIndices
{
    /// <summary>Of a curve's evaluations. Beyond this, the indices would describe the bridges more than the problem.</summary>
    private const double MostFailed = 0.2;

    public static async Task<SensitivityReport> Of(Database database, Study study, CancellationToken cancel)
    {
        var curves = EfastSampler.CurvesOf(await database.Latest<StudyRevised>(study.Row, 1, cancel) is [var (_, revision)]
            ? study.Definition with { Seed = revision.Seed, Algorithm = revision.Algorithm }
            : study.Definition);

        // Results are found by design rather than by number, since a small space is exhausted before a round ends.
        var results = new Dictionary<UInt128, VariantEvaluated>();
        await foreach (var row in database.AllVariants(study, study.Row.Evaluations, cancel))
            results.TryAdd(study.Space.KeyOf(row.Variables.Numbers), row.Evaluation);

        var rounds = study.Row.Evaluations / curves.DesignsPerRound;
        var whole = Enumerable.Range(0, Math.Max(1, rounds)).SelectMany(round => WholeRound(curves, round, results)).ToList();
        if (whole.Count == 0)
        {
            var needed = (rounds + 1) * curves.DesignsPerRound + (study.Definition.Start?.Count ?? 0);
            throw new ConflictException($"Study {study.Row.ShortId} has not evaluated a whole round of search curves. Resume it to {needed} evaluations.");
        }

        var failures = whole.ConvertAll(curve => curve.Results.Count(result => result.Failure is not null));
        if (failures.Max() > MostFailed * curves.Samples)
        {
            throw new ConflictException($"On one search curve of study {study.Row.ShortId}, {failures.Max()} of {curves.Samples} evaluations failed, and "
                + $"{100 * MostFailed} % at most can be bridged. Narrow the variables to where the problem can be evaluated.");
        }

        var analysis = new ExtendedFast(curves);
        var quantities = Quantities.Of(study.Shape).Names.Select(quantity =>
        {
            var (variance, indices) = analysis.Analyze(whole.Select(curve => (curve.Number, curve.ValuesOf(quantity))));
            return new QuantitySensitivity(quantity, variance, indices);
        });
        var evaluations = Math.Min(study.Row.Evaluations, whole.Count * curves.Samples);
        return new(study.Id, Predicted: false, evaluations, curves.Samples, whole.Count / curves.CurvesPerRound, failures.Sum(), [.. quantities]);
    }

    /// <summary>A round's curves; none if any of its designs has yet to be evaluated.</summary>
    private static List<EvaluatedCurve> WholeRound(SearchCurves curves, int round, Dictionary<UInt128, VariantEvaluated> results)
    {
        var evaluated = new List<EvaluatedCurve>();
        foreach (var curve in Enumerable.Range(round * curves.CurvesPerRound, curves.CurvesPerRound))
        {
            var keys = Array.ConvertAll(curves.Curve(curve), genes => curves.Space.KeyOf(genes));
            if (!keys.All(results.ContainsKey))
                return [];
            evaluated.Add(new EvaluatedCurve(curve, Array.ConvertAll(keys, key => results[key])));
        }
        return evaluated;
    }

    private sealed record EvaluatedCurve(int Number, VariantEvaluated[] Results)
    {
        public double[] ValuesOf(string quantity) => Array.ConvertAll(Results, result => result.Failure is null ? result.ValueOf(quantity) : double.NaN);
    }
}
