using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Model;

namespace Provenance.Studies.Store.Reading;

/// <summary>Where a run that stops after a number of evaluations ends: with the last of them, or with the replacement that it completes.</summary>
internal static class CutReader
{
    /// <returns>That point of the study, and the definition that holds there.</returns>
    public static async Task<(Checkpoint Cut, StudyDefinition InForce)> CutAt(this Database database, Study study, int at, CancellationToken cancel)
    {
        var events = await database.EventsAt(study, at, cancel);
        var definition = study.Definition;
        using var chain = new HashChain();
        await foreach (var stored in database.Events(study.Id, events, cancel))
        {
            chain.Add(CanonicalJson.Of(stored.Json));
            if (stored.Type == DecisionCodec.Types.NameOf(typeof(StudyRevised)) && DecisionCodec.Decode(stored.Json) is StudyRevised revised)
                definition = definition with { Seed = revised.Seed, Algorithm = revised.Algorithm };
        }
        return (new Checkpoint(at, events, chain.Head), definition);
    }

    /// <summary>
    /// The fingerprint of a run that stops at the study's number of evaluations. That is the study's own,
    /// unless it was stopped after breeding a generation and before evaluating any of it.
    /// </summary>
    public static async Task<string> ReproducibleFingerprint(this Database database, Study study, CancellationToken cancel) =>
        await database.EventsAt(study, study.Row.Evaluations, cancel) == study.Row.Summary.Events
            ? study.Row.Summary.Fingerprint
            : (await database.CutAt(study, study.Row.Evaluations, cancel)).Cut.Fingerprint;

    private static async Task<int> EventsAt(this Database database, Study study, int at, CancellationToken cancel)
    {
        if (at == 0)
            return 1;

        var ended = await database.GenerationAt(study, at, cancel);
        var last = ended?.Evaluations == at ? ended.Event : (await database.Evaluations(study, at, at, cancel))[0].Story[^1];

        // What was withdrawn before the next evaluation is out of force at this point too.
        var retired = await database.Retired(study.At(at), cancel);
        return retired.Select(row => row.LeftBy!.Value).Append(last).Max();
    }
}
