using Npgsql;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Store.Projections;

/// <summary>Keeps the half of a study's row that follows from its journal: its name, status and stop rule.</summary>
/// <param name="after">How many entries came before those that are projected.</param>
internal sealed class JournalProjection(Guid study, int after, IReadOnlyList<JournalEntry> entries) : IStreamProjection
{
    public async Task Project(NpgsqlConnection connection, CancellationToken cancel)
    {
        foreach (var statement in entries.Select(StatementFor).OfType<FormattableString>())
            await connection.Execute(statement, cancel);

        var found = await connection.Execute(
            $"update provenance.studies set journal_events = {after + entries.Count}, journal_head = {entries[^1].Link} where id = {study}", cancel);
        if (found == 0)
            throw new NotFoundException("The study has been deleted.");
    }

    private FormattableString? StatementFor(JournalEntry entry) => entry switch
    {
        // In a rebuild the row is there already, and keeps its key.
        StudySubmitted submitted => Sql.Part($"""
            insert into provenance.studies (id, name, author, submitted_at, status, stop, expected_fingerprint, idempotency_key, fork_of)
            values ({study}, {submitted.Name}, {submitted.Author}, {submitted.At.ToUniversalTime()}, {nameof(StudyStatus.Created)},
                    {Sql.ToJson(submitted.Stop)}::jsonb, {submitted.ExpectedFingerprint}, {submitted.IdempotencyKey}, {Sql.ToJson(submitted.ForkOf)}::jsonb)
            on conflict (id) do update
            set name = excluded.name, author = excluded.author, submitted_at = excluded.submitted_at, status = excluded.status, stop = excluded.stop,
                expected_fingerprint = excluded.expected_fingerprint, idempotency_key = excluded.idempotency_key, fork_of = excluded.fork_of,
                reason = null, by_server = false, pause_requested = false
            """),
        RunRequested requested => Sql.Part($"""
            update provenance.studies
            set status = {nameof(StudyStatus.Queued)}, reason = null, {StopAt(requested.Stop)}, by_server = true, pause_requested = false
            where id = {study}
            """),
        RunStarted started => Sql.Part($"""
            update provenance.studies
            set status = {nameof(StudyStatus.Running)}, reason = null, {StopAt(started.Stop)}, by_server = {started.ByServer},
                pause_requested = pause_requested and {started.ByServer}
            where id = {study}
            """),
        PauseRequested => Sql.Part($"update provenance.studies set pause_requested = true where id = {study}"),
        RunStopped stopped => Sql.Part(
            $"update provenance.studies set status = {stopped.Status.ToString()}, reason = {stopped.Reason}, pause_requested = false where id = {study}"),
        // Whatever was under way where the bundle was made, nothing here starts by itself.
        StudyImported => Sql.Part($"""
            update provenance.studies
            set status = case when status in ({nameof(StudyStatus.Completed)}, {nameof(StudyStatus.Failed)}) then status else {nameof(StudyStatus.Paused)} end,
                by_server = false, pause_requested = false, idempotency_key = null
            where id = {study}
            """),
        _ => null,
    };

    /// <summary>The fingerprint that a study file expects is that of its own stop rule, so an extended study expects none.</summary>
    private static FormattableString StopAt(StopRule stop) =>
        $"expected_fingerprint = case when stop = {Sql.ToJson(stop)}::jsonb then expected_fingerprint end, stop = {Sql.ToJson(stop)}::jsonb";
}
