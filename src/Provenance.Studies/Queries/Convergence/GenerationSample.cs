using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Projections;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Queries.Convergence;

/// <summary>A long study has more generations than a curve has points, so they are picked by their ends before any is read.</summary>
internal static class GenerationSample
{
    /// <summary>The evaluations after which generations ended, thinned evenly.</summary>
    public static async Task<List<int>> GenerationEnds(this Database database, Study study, int at, int most, CancellationToken cancel)
    {
        var ends = await database.Column<int>(
            $"select evaluations from provenance.generations where study = {study.Key} and evaluations <= {at} order by evaluations", cancel);
        return Thinning.Evenly(ends, most);
    }

    public static Task<List<GenerationRow>> GenerationsEnding(this Database database, Study study, IEnumerable<int> ends, CancellationToken cancel) =>
        database.GenerationsWhere(study, $"evaluations = any({ends.ToArray()}) order by evaluations", cancel);
}
