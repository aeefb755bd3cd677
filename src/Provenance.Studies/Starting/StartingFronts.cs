using System.Text.Json.Nodes;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Settings;
using Provenance.Studies.Journal;
using Provenance.Studies.Reading;
using Provenance.Studies.Store;

namespace Provenance.Studies.Starting;

/// <summary>The link between a study and those whose fronts it started from.</summary>
internal static class StartingFronts
{
    /// <summary>The entries of <c>start</c> that a reference stands for, and the point at which they were taken.</summary>
    public static async Task<(StartPoint Point, IReadOnlyList<JsonObject> Entries)> StartingFront(this Database database, FrontReference reference, CancellationToken cancel)
    {
        var study = await database.FindStudy(reference.Study, cancel);
        var numbers = reference.Variants?.Select(study.Require).ToList() ?? await database.FrontNumbers(study, study.PointAt(reference.At), cancel);
        if (numbers is [])
            throw new InvalidSettingsException("start", $"The front of study {study.Row.ShortId} is empty, so nothing can start from it.");

        var fingerprint = study.Row.Summary.Fingerprint;
        return (new StartPoint(study.Id, study.Row.Evaluations, fingerprint), (await database.Variants(study, numbers, cancel)).ConvertAll(row =>
            StartSection.EntryOf(new StartingDesign(row.Variables)
            {
                Results = reference.Results && row.Evaluation.Failure is null ? row.Evaluation.ToOutcome().Results : null,
                From = new DesignOrigin { Fingerprint = fingerprint, Variant = row.Variant },
            })));
    }

    /// <summary>The starting design that a variant is, if it is one: they are a study's first variants, in order.</summary>
    public static StartingDesign? StartingDesignOf(this Study study, int variant) => study.Definition.Start?.ElementAtOrDefault(variant - 1);

    /// <summary>The id that the study of an origin had. Null where the journal does not say, as after a rerun from a crate's study file.</summary>
    public static async Task<Guid?> StudyAt(this Database database, Study study, DesignOrigin origin, CancellationToken cancel) =>
        (await database.Submission(study.Row, cancel)).StartedFrom?.FirstOrDefault(point => point.Fingerprint == origin.Fingerprint)?.Study;
}
