using Provenance.Evolution.Audit;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Events;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Queries.Why;

/// <summary>What withdrawals and redos mean for a variant's story.</summary>
internal static class CorrectionStory
{
    /// <summary>Marks the decisions that rested on a result which no longer stands, and tells what became of the variant's own.</summary>
    /// <param name="evaluations">The variant's, the first first.</param>
    public static async Task<List<Statement>> Add(
        Database database, Study study, List<VariantRow> evaluations, List<Statement> story, CancellationToken cancel)
    {
        var retired = await database.Retired(study, cancel);
        if (retired.Count == 0)
            return story;

        var restedOn = await RestedOn(database, study, [.. story.SelectMany(statement => statement.Events).Distinct()], retired, cancel);
        var statements = story.ConvertAll(statement => Mark(statement, [.. statement.Events.SelectMany(number => restedOn[number]).Distinct()]));
        foreach (var (i, evaluation) in evaluations.Index())
        {
            if (i > 0)
                statements.AddRange(await TellRedo(database, study, evaluation, cancel));

            var isReplacedByNext = i + 1 < evaluations.Count && evaluations[i + 1].Story[^1] == evaluation.LeftBy;
            if (evaluation.LeftBy is { } leftBy && !isReplacedByNext)
                statements.Add(await TellWithdrawal(database, study, evaluation, leftBy, cancel));
        }
        return statements;
    }

    private static Statement Mark(Statement statement, List<VariantRow> retired)
    {
        if (retired.Count == 0)
            return statement;

        List<int> variants = [.. retired.Select(row => row.Variant).Distinct().Order()];
        var results = variants.Count == 1 ? $"the result of variant {variants[0]}, which no longer stands"
            : $"the results of variants {Words.List(variants)}, which no longer stand";
        var isOwnEvaluation = statement.Events.All(number => retired.Exists(row => row.Story[^1] == number));
        return statement with
        {
            Text = isOwnEvaluation ? $"{statement.Text} That result no longer stands." : $"{statement.Text} This rested on {results}.",
            Events = [.. statement.Events.Union(retired.Select(row => row.LeftBy!.Value))],
            RestsOnWithdrawn = variants,
        };
    }

    /// <summary>For each event, the retired results that were in force then and that it names as a contestant, a candidate or a sample.</summary>
    private static async Task<ILookup<int, VariantRow>> RestedOn(
        Database database, Study study, int[] events, List<VariantRow> retired, CancellationToken cancel)
    {
        var named = await database.Query($"""
            select version::integer as event, array(
                select number::integer from jsonb_array_elements(
                    jsonb_path_query_array(data, 'strict $.**.variant', silent => true) || jsonb_path_query_array(data, '$.samples[*]')) number
                where jsonb_typeof(number) = 'number' and number::numeric = any({retired.Select(row => row.Variant).ToArray()})) as variants
            from {EventReader.EventsNumbered(study.Id, events)}
            """, row => (Event: row.Value<int>("event"), Variants: row.Value<int[]>("variants")), cancel);
        var pairs =
            from entry in named
            from row in retired
            where entry.Variants.Contains(row.Variant) && row.Story[^1] <= entry.Event && entry.Event < row.LeftBy
            select (entry.Event, Row: row);
        return pairs.ToLookup(pair => pair.Event, pair => pair.Row);
    }

    private static async Task<IEnumerable<Statement>> TellRedo(Database database, Study study, VariantRow evaluation, CancellationToken cancel)
    {
        if (await database.DecisionsNumbered(study.Row, evaluation.Story[^2..], cancel)
            is not [(var ordered, RedoOrdered redo), (var evaluated, VariantEvaluated result)])
        {
            throw StoredEvent.Damaged(study.Id, evaluation.Story[^2], "It should order a second evaluation.");
        }

        return EvaluationStory.Tell(study.Shape, result)
            .Select(told => Mark(new Statement(told.Topic, told.Text, [evaluated]), evaluation.LeftBy is null ? [] : [evaluation]))
            .Prepend(new Statement("redo", $"{redo.Author} had it evaluated again: \"{redo.Reason}\"", [ordered]));
    }

    private static async Task<Statement> TellWithdrawal(Database database, Study study, VariantRow evaluation, int leftBy, CancellationToken cancel)
    {
        var cause = await database.DecisionsNumbered(study.Row, [leftBy], cancel);
        var text = cause.SingleOrDefault()?.Decision switch
        {
            ResultWithdrawn withdrawn when withdrawn.Variant == evaluation.Variant =>
                $"{withdrawn.Author} withdrew its result after {Words.Count(withdrawn.Evaluations, "evaluation")}: \"{withdrawn.Reason}\"",
            ResultWithdrawn withdrawn =>
                $"{withdrawn.Author} withdrew the result of variant {withdrawn.Variant}, which is the same design: \"{withdrawn.Reason}\"",
            VariantEvaluated again => $"Its design was evaluated again as variant {again.Variant}, whose result stands in its place.",
            _ => throw StoredEvent.Damaged(study.Id, leftBy, "It should withdraw or replace a result."),
        };
        return new Statement("withdrawal", text, [leftBy]);
    }
}
