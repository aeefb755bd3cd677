using System.Text.Json;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing.Bundles;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Publishing;

/// <summary>Verifies a crate or a file of decisions, and stores all of it or nothing. A crate's study keeps its id if that is free.</summary>
public sealed record ImportBundle(string Path, string Author) : IRequest<Submission>;

internal sealed class ImportBundleHandler(Database database) : IRequestHandler<ImportBundle, Submission>
{
    private const int JournalBatch = 1000;

    public async Task<Submission> Handle(ImportBundle request, CancellationToken cancel)
    {
        using var bundle = new Bundle(request.Path);
        var verification = await bundle.Verify(database.Catalogs, recomputation: null, cancel);
        if (verification.Fault is { } fault)
            throw bundle.Refuse($"Nothing was imported. {fault}");

        var id = bundle.Manifest?.Study ?? Guid.NewGuid();
        if (bundle.Manifest is { } manifest && await IsTaken(id, cancel))
        {
            if (await Holds(manifest, cancel))
                return new Submission(id, IsNew: false);
            id = Guid.NewGuid();
        }

        var checkpoint = new Checkpoint(verification.Evaluations, verification.Events, verification.Fingerprint);
        var file = Path.GetFileName(request.Path);
        await using var transaction = await StudyTransaction.Begin(database, id, cancel);
        if (bundle.Journal(cancel) is { } journal)
            await CopyJournal(transaction, journal, cancel);
        else
            await transaction.Append(NewJournal(request.Author, file, checkpoint), cancel);
        var decisions = bundle.Decisions(cancel).Select(line => database.Catalogs.Decisions.Decode(line.Span));
        if (await transaction.AppendAll(decisions, cancel) != checkpoint.Fingerprint)
            throw bundle.Refuse("Nothing was imported. The file changed while it was read.");
        await foreach (var artifact in bundle.Artifacts(cancel))
        {
            await using var content = bundle.Open(artifact);
            await transaction.Connection.PutArtifact(id, artifact, content, cancel);
        }
        await transaction.Append([new StudyImported(request.Author, checkpoint, file)], cancel);
        await transaction.Commit(cancel);
        return new Submission(id, IsNew: true);
    }

    private async Task<bool> IsTaken(Guid id, CancellationToken cancel) =>
        await database.Column<Guid>($"select id from provenance.mt_streams where id in ({id}, {JournalEntry.StreamOf(id)})", cancel) is not [];

    /// <summary>Whether the study of that id is the crate's, or the crate's gone further.</summary>
    private async Task<bool> Holds(Manifest manifest, CancellationToken cancel) =>
        await database.RowsWhere($"id = {manifest.Study} and events >= {manifest.Decisions.Events}", cancel) is [_]
        && await database.Column<string>($"""
            select data->>'link' from provenance.mt_events where stream_id = {JournalEntry.StreamOf(manifest.Study)} and version = {manifest.JournalEntries}
            """, cancel) is [var link] && link == manifest.JournalHead;

    private static async Task CopyJournal(StudyTransaction transaction, IAsyncEnumerable<ReadOnlyMemory<byte>> lines, CancellationToken cancel)
    {
        var copied = 0;
        await foreach (var batch in lines.Select(line => JournalEntry.Types.Decode(line.Span)).Chunk(JournalBatch))
        {
            await transaction.AppendLinked(copied, batch, cancel);
            copied += batch.Length;
        }
    }

    private static JournalEntry[] NewJournal(string author, string file, Checkpoint checkpoint) =>
    [
        new StudySubmitted(
            author, Path.GetFileNameWithoutExtension(file) is var name && StudyNames.IsValid(name) ? name : "imported",
            new StopRule { Evaluations = Math.Max(1, checkpoint.Evaluations) }, JsonElement.Parse("{}")),
        new RunStopped(author, checkpoint, StudyStatus.Completed, "It was imported from a file of decisions."),
    ];
}
