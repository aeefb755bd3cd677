using Provenance.Evolution.Decisions;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Store.Reading;

internal static class StudyReader
{
    /// <param name="reference">An id; or a name, of which the latest study is meant; or the start of one id.</param>
    public static async Task<StudyRow> FindRow(this Database database, string reference, CancellationToken cancel)
    {
        if (Guid.TryParse(reference, out var id) && await database.RowsWhere($"id = {id}", cancel) is [var exact])
            return exact;
        if (reference.Length > 0 && Scalars.IsStorable(reference))
        {
            if (await database.RowsWhere($"name = {reference} order by key desc limit 1", cancel) is [var named])
                return named;
            switch (await database.RowsWhere($"starts_with(id::text, {reference.ToLowerInvariant()}) order by key desc limit 5", cancel))
            {
                case [var only]:
                    return only;
                case [_, ..] several:
                    var ids = string.Join(", ", several.Select(row => row.ShortId));
                    throw new BadInputException($"Several studies begin with {Suggestion.Quote(reference)}: {ids}. Give more of the id.");
            }
        }
        var names = await database.Column<string>($"select name from provenance.studies order by key desc limit 1000", cancel);
        var hint = Suggestion.Closest(reference, names) is { } meant ? $" Did you mean {Suggestion.Quote(meant)}?" : "";
        throw new NotFoundException($"There is no study {Suggestion.Quote(reference)}.{hint}");
    }

    public static Task<StudyRow> FindRow(this Database database, Guid id, CancellationToken cancel) => database.FindRow(id.ToString(), cancel);

    /// <inheritdoc cref="FindRow(Database, string, CancellationToken)"/>
    public static async Task<Study> FindStudy(this Database database, string reference, CancellationToken cancel) =>
        await database.StudyOf(await database.FindRow(reference, cancel), cancel);

    public static async Task<Study> StudyOf(this Database database, StudyRow row, CancellationToken cancel) =>
        await database.DecisionsNumbered(row, [1], cancel) is [{ Decision: StudyDefined defined }]
            ? new Study(row, defined.Definition, database.Catalogs) { EarlierStages = await database.EarlierStages(row, defined.Definition, cancel) }
            : throw EventReader.Damaged(row.Id, 1, "It is not the study's definition.");

    /// <param name="condition">What follows "where".</param>
    public static async Task<List<StudyRow>> RowsWhere(this Database database, FormattableString condition, CancellationToken cancel)
    {
        var rows = await Read();
        // A run that ended while its row was read looks as if it had lost its lock.
        return rows.Exists(row => row.Summary.Status == StudyStatus.Interrupted) ? await Read() : rows;

        Task<List<StudyRow>> Read() => database.Query($"select {StudyRow.Columns} from provenance.studies where {condition}", StudyRow.Read, cancel);
    }
}
