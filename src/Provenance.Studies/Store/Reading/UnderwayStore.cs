using Provenance.Studies.Model;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Store.Reading;

/// <summary>Where a driver shows other processes the evaluations that it has not recorded yet.</summary>
internal static class UnderwayStore
{
    /// <param name="underway">Null if there are none.</param>
    public static async Task PutUnderway(
        this Database database, Guid study, DateTime at, Underway? underway, IReadOnlyDictionary<string, string> outputs, CancellationToken cancel)
    {
        await using var connection = await database.Open(cancel);
        if (underway is null)
        {
            await connection.Execute($"delete from provenance.underway where study = {study}", cancel);
            return;
        }

        await connection.Execute($"""
            insert into provenance.underway (study, at, state, outputs)
            values ({study}, {at}, {Sql.ToJson(underway)}::jsonb, {Sql.ToJson(outputs)}::jsonb)
            on conflict (study) do update set at = excluded.at, state = excluded.state, outputs = excluded.outputs
            """, cancel);
    }

    /// <summary>Of a study that no one drives, only the results that wait for their turn.</summary>
    public static async Task<Underway?> UnderwayOf(this Database database, StudyRow study, CancellationToken cancel)
    {
        var found = await database.Query(
            $"select state from provenance.underway where study = {study.Id}", row => row.Json<Underway>(0)!, cancel);
        if (found is not [var underway])
            return null;
        if (study.Summary.Status == StudyStatus.Running)
            return underway;

        var finished = underway.Evaluations.Where(evaluation => evaluation.State == EvaluationState.Finished).ToList();
        return finished is [] ? null : new Underway(Running: 0, Waiting: 0, underway.Finished, finished);
    }

    /// <summary>By the driver's clock, as the times of its entries are.</summary>
    public static async Task<DateTime> LastShown(this Database database, Guid study, CancellationToken cancel) =>
        (await database.Column<DateTime>($"select at from provenance.underway where study = {study}", cancel)).SingleOrDefault();

    public static async Task<string?> OutputSoFar(this Database database, Guid study, int variant, CancellationToken cancel)
    {
        var key = $"{variant}";
        var found = await database.Query(
            $"select outputs->>{key} from provenance.underway where study = {study}", row => row.Get<string>(0), cancel);
        return found.SingleOrDefault();
    }
}
