using System.Collections.Concurrent;
using System.Globalization;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.Tests.Simulating;

namespace Provenance.Studies.Tests.Faults.Harness;

/// <summary>What the product has acknowledged of one study, to be held against the record in the end. Safe across threads.</summary>
/// <param name="rig">The study's simulator, as <see cref="NewRig"/> makes it.</param>
internal sealed class Ledger(Guid study, Tally tally, Rig? rig = null)
{
    private readonly ConcurrentDictionary<(Guid Stream, int Event), DateTime> shown = [];
    private readonly ConcurrentQueue<string> remarks = [];

    public string Study { get; } = $"{study}";

    /// <summary>A costly simulator, which notes when it starts and leaves an artifact.</summary>
    public static Rig NewRig() => new("""
        with open(home + "/starts", "a") as starts: print(variant, time.time(), file=starts)
        with open("field.bin", "wb") as field: field.write(os.urandom(200_000))
        time.sleep(0.1)
        """);

    /// <summary>A reader has just learnt that a stream has so many events.</summary>
    public void Shown(StreamKind stream, int events) =>
        shown.TryAdd((stream == StreamKind.Journal ? JournalEntry.StreamOf(study) : study, events), DateTime.UtcNow);

    /// <summary>The text of a note, or the reason of a choice, that was accepted.</summary>
    public void Accepted(string remark) => remarks.Enqueue(remark);

    /// <returns>Null while the database is away.</returns>
    public async Task<StudyRow?> Look(Site site)
    {
        if (await Site.Try(() => site.Witness.Database.FindRow(study, CancellationToken.None)) is not { } row)
            return null;
        Shown(StreamKind.Decisions, row.Summary.Events);
        Shown(StreamKind.Journal, row.JournalEvents);
        return row;
    }

    /// <param name="fingerprint">Of the same study, run alone and unbroken.</param>
    public async Task Audit(App app, string fingerprint)
    {
        var summary = await app.Show(Study);
        Assert.Equal((StudyStatus.Completed, fingerprint), (summary.Status, summary.Fingerprint));
        Assert.Null((await app.Send(new VerifyStudy(Study))).Fault);
        tally.Count("Studies that reached their fingerprint and verified");

        await AuditShown(app.Database);
        var kept = await app.Database.Column<string>($"""
            select coalesce(data->>'text', data->>'reason') from provenance.mt_events
            where stream_id = {JournalEntry.StreamOf(study)} and type in ('note_added', 'variant_chosen')
            """, CancellationToken.None);
        Assert.Empty(remarks.Except(kept));
        tally.Count("Notes and choices that were accepted, and kept", remarks.Count);
        if (rig is not null)
            await AuditResults(app.Database, rig);
    }

    /// <summary>An event that was lost would be worked out again with the same bytes, so only the time of its row can tell.</summary>
    private async Task AuditShown(Database database)
    {
        foreach (var ((stream, number), seen) in shown)
        {
            var written = await database.Column<DateTime>(
                $"select timestamp from provenance.mt_events where stream_id = {stream} and version = {number}", CancellationToken.None);
            Assert.True(written is [var at] && at <= seen, $"Event {number} of stream {stream} was shown to a reader, and then lost.");
        }
        tally.Count("Points in a stream that a reader was shown, and that were never rewritten", shown.Count);
    }

    private async Task AuditResults(Database database, Rig simulator)
    {
        var starts = File.ReadLines(simulator.Folder["starts"]).Select(line => line.Split(' ')).ToLookup(
            start => int.Parse(start[0], CultureInfo.InvariantCulture),
            start => DateTime.UnixEpoch.AddSeconds(double.Parse(start[1], CultureInfo.InvariantCulture)));
        var recorded = (await database.Journal<EvaluationFinished>(study, $"true", CancellationToken.None)).ConvertAll(found => found.Entry);
        Assert.Distinct(recorded.Select(result => result.Variant));
        foreach (var result in recorded)
        {
            Assert.True(starts[result.Variant].Max() <= result.At, $"Variant {result.Variant} ran again after its result was recorded.");
            await database.CopyArtifact(study, Assert.Single(result.Artifacts!), Stream.Null, CancellationToken.None);
        }
        tally.Count("Costly results that were recorded with a whole artifact, and never run again", recorded.Count);
        tally.Count("Costly evaluations that were cut short, and so ran again", starts.Sum(variant => variant.Count() - 1));
    }
}
