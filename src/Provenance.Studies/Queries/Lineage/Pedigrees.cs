using Npgsql;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Queries.Lineage;

/// <summary>Reads pedigrees, and keeps those of the studies that were last asked about.</summary>
internal sealed class Pedigrees(Database database)
{
    /// <summary>About 50 MB.</summary>
    private const int MostVariants = 2_000_000;

    private readonly List<Kept> recent = [];

    public async Task<Pedigree> Of(Study study, CancellationToken cancel)
    {
        var evaluations = study.Row.Evaluations;
        var end = DecisionTables.EndOfBlocks(evaluations);
        var latest = await database.Query(
            $"select variant, parents from provenance.variants where study = {study.Key} and ordinal between {end + 1} and {evaluations} order by ordinal",
            row => (row.Value<int>("variant"), (IReadOnlyList<int>)row.Value<int[]>("parents")), cancel);
        if (latest.Count != evaluations - end)
            throw study.MissingRows(DecisionTables.Variants);

        var blocks = end == 0 ? new ParentIndex([]) : await Blocks(study, end, cancel);
        return new Pedigree(blocks, new ParentIndex([LineageRow.Of(evaluations, latest)]));
    }

    private async Task<ParentIndex> Blocks(Study study, int end, CancellationToken cancel)
    {
        // A row's xmin changes whenever it is written, so what was kept is never used after a rebuild in another process.
        var rows = Sql.Part($"provenance.lineage where study = {study.Key} and evaluations <= {end}");
        var versions = await database.Column<string>($"select coalesce(md5(string_agg(xmin::text, ' ' order by evaluations)), '') from {rows}", cancel);
        Kept? kept;
        lock (recent)
            kept = recent.Find(entry => entry.Study == study.Key && entry.Version == versions[0]);
        if (kept is not null)
            return kept.Index;

        var blocks = await database.Query($"select evaluations, children, parents from {rows} order by evaluations", Read, cancel);
        if (blocks.Count * DecisionTables.BlockLength != end)
            throw study.MissingRows(DecisionTables.Lineage);

        var index = new ParentIndex(blocks);
        Keep(new Kept(study.Key, versions[0], index));
        return index;
    }

    private void Keep(Kept newest)
    {
        lock (recent)
        {
            recent.RemoveAll(entry => entry.Study == newest.Study);
            recent.Add(newest);
            while (recent.Count > 1 && recent.Sum(entry => (long)entry.Index.LastChild) > MostVariants)
                recent.RemoveAt(0);
        }
    }

    private static LineageRow Read(NpgsqlDataReader row) =>
        new(row.Value<int>("evaluations"), row.Numbers<int>("children"), row.Numbers<int>("parents"));

    private sealed record Kept(int Study, string Version, ParentIndex Index);
}
