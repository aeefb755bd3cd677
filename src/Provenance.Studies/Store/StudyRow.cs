using Npgsql;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Store;

/// <summary>A study's row, read at one moment. Queries that stay within its counts see the study as it was then.</summary>
internal sealed record StudyRow(int Key, StudySummary Summary, bool ByServer, int JournalEvents, string JournalHead)
{
    /// <summary>A run that was killed could not record it, so it is told by its lock.</summary>
    public static SqlText Status { get; } =
        new($"case when status = '{StudyStatus.Running}' and not ({DriverLock.IsHeld.Text}) then '{StudyStatus.Interrupted}' else status end");

    public static SqlText Columns { get; } = new($"""
        id, name, {Status.Text}, reason, problem, algorithm, seed, evaluations, generations, events, fingerprint, feasible, failed, front_size,
        stop, author, submitted_at, expected_fingerprint, fork_of, key, by_server, journal_events, journal_head
        """);

    public Guid Id => Summary.Study;

    public string ShortId => Summary.ShortId();

    public int Evaluations => Summary.Evaluations;

    public Checkpoint Checkpoint => new(Summary.Evaluations, Summary.Events, Summary.Fingerprint);

    public static StudyRow Read(NpgsqlDataReader row) => new(
        row.GetInt32(19),
        new StudySummary(
            row.GetGuid(0), row.GetString(1), Enum.Parse<StudyStatus>(row.GetString(2)), row.Get<string>(3), row.GetString(4), row.GetString(5),
            row.GetInt64(6), row.GetInt32(7), row.GetInt32(8), row.GetInt32(9), row.GetString(10), row.GetInt32(11), row.GetInt32(12), row.GetInt32(13),
            row.Json<StopRule>(14)!, row.GetString(15), row.GetDateTime(16), row.Get<string>(17), row.Json<ForkPoint>(18)),
        row.GetBoolean(20), row.GetInt32(21), row.GetString(22));
}
