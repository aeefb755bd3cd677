using System.Globalization;
using MediatR;
using Microsoft.Extensions.DependencyInjection;
using Provenance.Evolution.Algorithms;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Defining;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Settings;
using Provenance.Problems;
using Provenance.Studies;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Records;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.StudyFiles;
using Provenance.Studies.StudyFiles.Text;

namespace Provenance.Library;

/// <summary>Sends the requests that the command line sends, and keeps their types out of the library's surface.</summary>
internal sealed class Engine(Study study)
{
    private readonly Catalogs catalogs = new(BenchmarkCatalog.All, AlgorithmCatalog.All);
    private readonly string author = LocalUser.Name;

    /// <param name="recorded">Null for a new study.</param>
    public async Task<StudyResult> Run(string? recorded, Func<Design, Dictionary<string, double>> evaluate, CancellationToken cancel)
    {
        ArgumentNullException.ThrowIfNull(evaluate);
        if (study.Workers is < 1 or > Limits.Workers)
            throw new StudyException($"The number of workers is from 1 to {Limits.Workers}.");
        var culture = CultureInfo.CurrentCulture;
        Outcome Function(NamedValues design)
        {
            CultureInfo.CurrentCulture = culture;
            try
            {
                return OutcomeOf(evaluate(new Design(design)));
            }
            finally
            {
                CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            }
        }

        // The engine reads and writes numbers as the executable does, whatever the caller's locale. This ends with the method.
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            // On the thread pool, so that a caller's window is neither blocked nor waited for.
            var ended = await Task.Run(() => Drive(recorded, Function, cancel), cancel).ConfigureAwait(false);
            return ended.Status == StudyStatus.Failed ? throw new StudyException($"Study {ended.ShortId()} stopped. {ended.Reason}") : ResultOf(ended);
        }
        catch (InvalidStudyException invalid)
        {
            throw new StudyException(string.Join('\n', invalid.Errors.Select(error => $"{error.Message} ({error.Field})")), invalid);
        }
        catch (Exception refusal) when (refusal is RefusalException or InvalidSettingsException)
        {
            throw new StudyException(refusal.Message, refusal);
        }
    }

    private static StudyResult ResultOf(StudySummary ended)
    {
        var front = ended.Front!.Select(variant => new Variant(
            variant.Variant, new Design(variant.Variables),
            variant.Objectives.Pairs.Concat(variant.Constraints.Pairs).Concat(variant.Outputs.Pairs).DistinctBy(result => result.Name).ToDictionary()));
        return new StudyResult(ended.Study, ended.Status == StudyStatus.Completed, ended.Evaluations, ended.Fingerprint, [.. front]);
    }

    private static Outcome OutcomeOf(Dictionary<string, double> results) =>
        new(NamedValues.Of([.. results.Where(result => Scalars.IsStorable(result.Key)).Select(result => (result.Key, result.Value))]));

    private async Task<StudySummary> Drive(string? recorded, Func<NamedValues, Outcome> function, CancellationToken cancel)
    {
        var file = new StudyFile(study.ToFile(), nameof(Study));
        await using var services = new ServiceCollection().AddStudies(DatabaseLocation.Of(study.Database, study.DataFolder), catalogs).BuildServiceProvider();
        var sender = services.GetRequiredService<ISender>();
        var id = recorded is null
            ? (await sender.Send(new SubmitStudy(file, author) { HasFunction = true }, cancel)).Study
            : Same(await sender.Send(new ShowStudy(recorded, WithFront: false), cancel), file.Resolve(catalogs).Definition.Shape);

        var evaluations = recorded is null ? null : study.Evaluations;
        await sender.Send(new RunStudy($"{id}", author) { Function = function, Workers = study.Workers, Evaluations = evaluations }, cancel);
        return await sender.Send(new ShowStudy($"{id}"), CancellationToken.None);
    }

    private static Guid Same(StudySummary recorded, ProblemShape shape) =>
        recorded.Problem == ExternalProblem.RecordedType
        && CanonicalSerializer.Serialize(recorded.Shape!).SequenceEqual(CanonicalSerializer.Serialize(shape))
            ? recorded.Study
            : throw new StudyException($"Study {recorded.ShortId()} has other variables, objectives or constraints.");
}
