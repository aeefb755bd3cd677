using System.Collections.Concurrent;
using JasperFx;
using JasperFx.Events;
using Marten;
using Marten.Events.Projections;
using Npgsql;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Defining;
using Provenance.Studies.Store.Events;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Store.Projections;

/// <summary>The Marten projection of the decisions. It folds each appended batch, and writes the new rows of every read model.</summary>
internal sealed class DecisionProjection(Catalogs catalogs) : IProjection
{
    private readonly ConcurrentDictionary<Guid, StudyFold> kept = [];

    /// <summary>Stores what the next decisions add. The study's row must be at the fold's last event, unless the fold is new.</summary>
    /// <exception cref="ConcurrencyException">It is not.</exception>
    public static async Task Project(
        NpgsqlConnection connection, Guid study, StudyFold fold, IReadOnlyList<Decision> decisions, CancellationToken cancel)
    {
        var before = fold.Events;
        var rows = new NewRows();
        fold.Apply(decisions, rows);

        var keys = await connection.Query($"select key from provenance.studies where id = {study}", row => row.GetInt32(0), cancel);
        if (keys is not [var key] || !await TryAdd(connection, key, rows, cancel))
            throw new ConcurrencyException(typeof(StudyFold), study);

        // All of the above goes on while an earlier batch is still being stored. The lock waits for that batch's commit.
        var events = await connection.Query($"select events from provenance.studies where id = {study} for update", row => row.GetInt32(0), cancel);
        if (before > 0 && events.SingleOrDefault() != before)
            throw new ConcurrencyException(typeof(StudyFold), study);

        await EndStays(connection, key, rows.EndedStays, cancel);
        foreach (var (ordinal, variant, leftAt, leftBy) in rows.Retirements)
        {
            await connection.Execute(
                $"update provenance.variants set left_at = {leftAt}, left_by = {leftBy} where study = {key} and variant = {variant} and ordinal = {ordinal}",
                cancel);
        }

        var columns = StudyColumns.OfDecisions;
        await connection.Execute($"update provenance.studies set ({columns.Names()}) = ({columns.ValuesOf(fold.Totals)}) where id = {study}", cancel);
    }

    /// <summary>Keeps a study's fold from one append to the next, until the result is disposed of. Otherwise each append folds the stream again.</summary>
    public IDisposable Keep(Guid study, StudyFold fold)
    {
        kept[study] = fold;
        return new Keeping(kept, KeyValuePair.Create(study, fold));
    }

    public async Task ApplyAsync(IDocumentOperations operations, IReadOnlyList<IEvent> events, CancellationToken cancellation)
    {
        foreach (var stream in events.Where(stored => stored.Data is Decision).GroupBy(stored => stored.StreamId))
        {
            var fold = await FoldOf(operations.Connection!, stream.Key, (int)stream.First().Version - 1, cancellation);
            await Project(operations.Connection!, stream.Key, fold, [.. stream.Select(stored => (Decision)stored.Data)], cancellation);
        }
    }

    /// <returns>False if another writer has added the same rows.</returns>
    private static async Task<bool> TryAdd(NpgsqlConnection connection, int study, NewRows rows, CancellationToken cancel)
    {
        try
        {
            foreach (var model in DecisionTables.All)
                await model.Write(connection, study, rows, cancel);
            return true;
        }
        catch (PostgresException refusal) when (refusal.SqlState == PostgresErrorCodes.UniqueViolation)
        {
            return false;
        }
    }

    private static async Task EndStays(NpgsqlConnection connection, int study, List<Stay> ended, CancellationToken cancel)
    {
        if (ended.Count == 0)
            return;

        // Each row is looked up by itself, for the reason that Sql.Lookup gives. width_bucket is a binary search of the sorted list.
        ended.Sort((one, other) => one.Variant.CompareTo(other.Variant));
        int[] variants = [.. ended.Select(stay => stay.Variant)];
        int[] leftAt = [.. ended.Select(stay => stay.LeftAt!.Value)];
        int?[] displacedBy = [.. ended.Select(stay => stay.DisplacedBy)];
        var open = Sql.Lookup("front", $"study = {study} and left_at is null and variant", variants, new SqlText("ctid"), "order by joined_at");
        await connection.Execute($"""
            update provenance.front
            set left_at = ({leftAt})[width_bucket(variant, {variants})], displaced_by = ({displacedBy})[width_bucket(variant, {variants})]
            where ctid = any(array(select ctid from {open}))
            """, cancel);
    }

    private async Task<StudyFold> FoldOf(NpgsqlConnection connection, Guid study, int events, CancellationToken cancel)
    {
        if (kept.TryGetValue(study, out var fold) && fold.Events == events)
            return fold;

        fold = new StudyFold(catalogs);
        await foreach (var stretch in connection.DecisionStretches(study, events, catalogs, cancel))
            fold.Apply(stretch, rows: null);
        return fold;
    }

    private sealed class Keeping(ConcurrentDictionary<Guid, StudyFold> kept, KeyValuePair<Guid, StudyFold> entry) : IDisposable
    {
        public void Dispose() => kept.TryRemove(entry);
    }
}
