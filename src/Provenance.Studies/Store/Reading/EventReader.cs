using Provenance.Evolution.Audit;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Events;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Store.Reading;

/// <summary>Reads the streams straight from Marten's table, so that verification sees exactly what is stored.</summary>
internal static class EventReader
{
    private const int Stretch = 2000;

    public static IAsyncEnumerable<StoredEvent> Events(this Database database, Guid stream, int last, CancellationToken cancel) =>
        ReadAhead.InStretches(1, last, Stretch, (from, to) => database.Query(StoredEvent.Between(stream, from, to), StoredEvent.Read, cancel), cancel);

    /// <exception cref="DamagedRecordException">One of them cannot be read.</exception>
    public static IAsyncEnumerable<Decision> Decisions(this Database database, Guid study, int last, CancellationToken cancel) =>
        database.Events(study, last, cancel).Select(stored => stored.ToDecision(study, database.Catalogs));

    public static async Task<List<Numbered>> DecisionsNumbered(this Database database, StudyRow study, int[] numbers, CancellationToken cancel) =>
        (await database.Query(
            $"select {StoredEvent.Columns} from {EventsNumbered(study.Id, numbers)} order by version",
            StoredEvent.Read, cancel)).ConvertAll(stored => new Numbered(stored.Number, stored.ToDecisionToShow(study.Id, database.Catalogs)));

    /// <summary>The last so many decisions of one type, in their order.</summary>
    public static async Task<List<(int Event, TDecision Decision)>> Latest<TDecision>(
        this Database database, StudyRow study, int count, CancellationToken cancel)
        where TDecision : Decision =>
    [
        .. (await database.Query($"""
            select {StoredEvent.Columns} from provenance.mt_events
            where stream_id = {study.Id} and type = {DecisionCodec.Types.NameOf(typeof(TDecision))} and version <= {study.Summary.Events}
            order by version desc limit {count}
            """, StoredEvent.Read, cancel)).Select(stored => (stored.Number, (TDecision)stored.ToDecision(study.Id, database.Catalogs))).Reverse(),
    ];

    /// <summary>To follow "from": the events of a stream that have these numbers.</summary>
    public static FormattableString EventsNumbered(Guid stream, IEnumerable<int> numbers) =>
        Sql.Lookup("mt_events", $"stream_id = {stream} and version", [.. numbers.Distinct()], StoredEvent.Columns);

    /// <summary>The journal's entries of one type, with their numbers.</summary>
    /// <param name="condition">On the columns of Marten's table.</param>
    public static Task<List<(int Number, TEntry Entry)>> Journal<TEntry>(
        this Database database, Guid study, FormattableString condition, CancellationToken cancel)
        where TEntry : JournalEntry => database.Query($"""
            select version, data from provenance.mt_events
            where stream_id = {JournalEntry.StreamOf(study)} and type = {JournalEntry.Types.NameOf(typeof(TEntry))} and {condition} order by version
            """, row => ((int)row.GetInt64(0), row.Json<TEntry>(1)!), cancel);

    /// <summary>The journal's entries of one type that concern a variant.</summary>
    public static Task<List<(int Number, TEntry Entry)>> Journal<TEntry>(this Database database, Guid study, int variant, CancellationToken cancel)
        where TEntry : JournalEntry => database.Journal<TEntry>(study, $"data->'variant' = to_jsonb({variant})", cancel);

    public static async Task<StudySubmitted> Submission(this Database database, StudyRow study, CancellationToken cancel) =>
        await database.Journal<StudySubmitted>(study.Id, $"version = 1", cancel) is [var first]
            ? first.Entry
            : throw new DamagedRecordException($"The journal of study {study.ShortId} has lost its first entry.");
}
