using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Queries.Lineage;

/// <summary>Keeps the pedigrees of the studies that were last asked about. Parents never change, so only newer variants are ever fetched.</summary>
internal sealed class Pedigrees(Database database)
{
    /// <summary>About 80 MB.</summary>
    private const int MostVariants = 2_000_000;

    private readonly List<(int Study, Pedigree Pedigree)> recent = [];

    public async Task<Pedigree> Of(Study study, CancellationToken cancel)
    {
        Pedigree? known;
        lock (recent)
            known = recent.Find(entry => entry.Study == study.Key).Pedigree;

        var (have, wanted) = (known?.Parents.Count ?? 0, study.Row.Evaluations);
        if (known is not null && have >= wanted)
            return have == wanted ? known : new Pedigree([.. known.Parents.Take(wanted)]);

        var newer = await database.Column<int[]>(
            $"select parents from provenance.variants where study = {study.Key} and variant > {have} and variant <= {wanted} order by variant", cancel);
        if (have + newer.Count != wanted)
            throw new DamagedRecordException($"Variants of study {study.Row.ShortId} are missing from the tables. \"provenance rebuild\" makes them again.");

        var pedigree = new Pedigree([.. known?.Parents ?? [], .. newer]);
        lock (recent)
        {
            recent.RemoveAll(entry => entry.Study == study.Key);
            recent.Add((study.Key, pedigree));
            while (recent.Count > 1 && recent.Sum(entry => (long)entry.Pedigree.Parents.Count) > MostVariants)
                recent.RemoveAt(0);
        }
        return pedigree;
    }
}
