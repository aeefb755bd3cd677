using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Publishing.Verifying;

/// <summary>A study's row, read at one moment with the lengths of its streams, and with no trust in any of its values.</summary>
internal sealed class StudyRowCheck(StudyKey study, object?[] stored, Claim lengths)
{
    private static readonly string[] Columns =
        [.. StudyColumns.OfDecisions.Select(column => column.Name), .. StudyColumns.OfJournal.Select(column => column.Name)];

    public Claim Lengths => lengths;

    public static async Task<StudyRowCheck> Read(Database database, StudyKey study, CancellationToken cancel)
    {
        static FormattableString LengthOf(Guid stream) => $"coalesce((select version::integer from provenance.mt_streams where id = {stream}), 0)";
        var rows = await database.Query($"""
            select {new SqlText(string.Join(", ", Columns))},
                {LengthOf(study.Id)} as decisions_length, {LengthOf(JournalEntry.StreamOf(study.Id))} as journal_length
            from provenance.studies where id = {study.Id}
            """,
            row => new StudyRowCheck(
                study, StoredValues.Of(row, Columns.Length), new Claim(row.Value<int>("decisions_length"), row.Value<int>("journal_length"))),
            cancel);
        return rows.SingleOrDefault() ?? throw new NotFoundException("The study has been deleted.");
    }

    /// <param name="journal">It has been found sound.</param>
    public string? FindFault(StudyTotals totals, JournalCheck journal)
    {
        if (journal.State is not { } state)
            return "The study has lost its journal.";

        object?[] folded =
        [
            .. StudyColumns.OfDecisions.Select(column => column.ValueOf(totals)),
            .. StudyColumns.OfJournal.Select(column => column.ValueOf(state)),
        ];
        if (StoredValues.Difference(Columns, stored, folded) is not { } difference)
            return null;

        var recorded = new RecordedEnds((string)Stored("fingerprint"), (int)Stored("journal_events"), (string)Stored("journal_head"));
        var loss = recorded.FindLoss(totals.Checkpoint, state, journal.Vouched.Select(mark => mark.Checkpoint));
        return $"The study's row in provenance.studies {difference}. {loss ?? StoredValues.HowToMend(study)}";
    }

    private object Stored(string column) => stored[Array.IndexOf(Columns, column)]!;
}
