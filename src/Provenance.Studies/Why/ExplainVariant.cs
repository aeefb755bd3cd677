using Provenance.Evolution.Algorithms;
using Provenance.Evolution.Audit;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Journal;
using Provenance.Studies.Projections;
using Provenance.Studies.Reading;
using Provenance.Studies.Staging;
using Provenance.Studies.Store;
using Provenance.Studies.Variants;

namespace Provenance.Studies.Why;

/// <summary>Why a variant exists, and why it is on the front or not, from the reasons that its events hold.</summary>
/// <param name="Versus">Another variant to set it against.</param>
/// <param name="EverySurvival">Tell each survival of a long life, rather than its first and last few.</param>
public sealed record ExplainVariant(string Study, int Variant, int? Versus = null, bool EverySurvival = false) : IRequest<Explanation>;

/// <param name="DominatedBy">The nearest few of the variants on the front that dominate it.</param>
public sealed record Explanation(
    Guid Study, int Variant, IReadOnlyList<int> Parents, bool OnFront, IReadOnlyList<int> DominatedBy, IReadOnlyList<Statement> Statements, VariantView Design);

internal sealed class ExplainVariantHandler(Database database, Lineage.Pedigrees pedigrees) : IRequestHandler<ExplainVariant, Explanation>
{
    /// <summary>Of a long life, so many fates at either end are told in full.</summary>
    private const int FatesAtEachEnd = 4;

    public async Task<Explanation> Handle(ExplainVariant request, CancellationToken cancel)
    {
        var study = await database.FindStudy(request.Study, cancel);
        var variant = await database.Variant(study, request.Variant, cancel);
        var standing = await FrontStanding.Of(database, study, variant, cancel);

        List<Statement> statements =
        [
            .. Origin(study, variant),
            .. await EarlierLives(study, variant, request.EverySurvival, cancel),
            .. await StageStory.Tell(database, pedigrees, study, variant, cancel),
            .. await Life(study, variant, request.EverySurvival, cancel),
            .. standing.Statements,
            .. await HumanStory.Tell(database, study, variant, cancel),
        ];
        if (request.Versus is { } other)
            statements.AddRange(VersusStory.Tell(study, variant, await database.Variant(study, other, cancel), await pedigrees.Of(study, cancel)));
        return new Explanation(study.Id, variant.Variant, variant.Parents, standing.OnFront, standing.DominatedBy, statements, VariantView.Of(study, variant));
    }

    private static IEnumerable<Statement> Origin(Study study, VariantRow variant) => study.Row.Summary.ForkOf is { } fork && variant.Variant <= fork.Evaluations
        ? [new Statement("fork", $"It comes from study {fork.Study}, from which this one was forked after {Words.Count(fork.Evaluations, "evaluation")}.", []) { Journal = [1] }]
        : [];

    /// <summary>A starting design's story begins in the stage where it was born, and holds the reason for which someone chose it there.</summary>
    private async Task<List<Statement>> EarlierLives(Study study, VariantRow variant, bool everySurvival, CancellationToken cancel)
    {
        var (stages, passed, statements) = (new Stages(database, cancel), new HashSet<Guid> { study.Id }, new List<Statement>());
        while (await stages.Before(study, variant.Variant) is var (earlier, number) && passed.Add(earlier.Id))
        {
            (study, variant) = (earlier, await database.Variant(earlier, number, cancel));
            Statement[] life =
            [
                new("stage", $"In study {study.Id} it was variant {number}.", [variant.Story[^1]]),
                .. await Life(study, variant, everySurvival, cancel),
                .. await HumanStory.Tell(database, study, variant, cancel),
            ];
            statements.InsertRange(0, life.Select(statement => statement with { Stage = earlier.Id }));
        }
        return statements;
    }

    private async Task<List<Statement>> Life(Study study, VariantRow variant, bool everySurvival, CancellationToken cancel)
    {
        var replacements = await database.ReplacementsOf(study, variant.Variant, cancel);
        var kind = AlgorithmCatalog.All.Find(study.Definition.Algorithm);
        var untold = everySurvival || kind?.GathersFates == true || replacements.Count <= 2 * FatesAtEachEnd + 2 ? [] : replacements[FatesAtEachEnd..^FatesAtEachEnd];
        var dossier = new Dossier(
            study.Definition, variant.Variant, await database.DecisionsNumbered(study.Row, variant.Story, cancel),
            (await database.Variants(study, variant.Parents, cancel)).ConvertAll(parent => parent.Variables),
            await Fates(study, variant.Variant, [.. replacements.Except(untold).Select(replacement => replacement.Event)], cancel));

        var statements = (kind?.Narrator(dossier) ?? new Narrator(dossier)).Tell().ToList();
        if (untold.Count > 0)
        {
            statements.Insert(
                statements.FindLastIndex(statement => statement.Events.Any(number => number < untold[0].Event)) + 1,
                new Statement("survival", $"It survived every generation from {untold[0].Generation} to {untold[^1].Generation}.", untold.ConvertAll(replacement => replacement.Event)));
        }
        if (variant.Evaluation.Failure is not null
            && await database.Journal<EvaluationFinished>(study.Id, variant.Evaluation.ReusedFrom ?? variant.Variant, cancel) is [.., (var entry, { Detail: { } detail })])
        {
            statements.Insert(
                statements.FindLastIndex(statement => statement.Topic == "evaluation") + 1,
                new Statement("evaluation", $"The solver said: {detail}", [variant.Story[^1]]) { Journal = [entry] });
        }
        return statements;
    }

    /// <summary>A replacement lists every candidate, so PostgreSQL picks out the one.</summary>
    private Task<List<Fate>> Fates(Study study, int variant, int[] events, CancellationToken cancel) => database.Query($"""
        select version, (data->'generation')::integer, data->'cutoff',
               jsonb_path_query_first(data, '$.survivors[*] ? (@.variant == $v)', jsonb_build_object('v', {variant})),
               jsonb_path_query_first(data, '$.removed[*] ? (@.variant == $v)', jsonb_build_object('v', {variant}))
        from {EventReader.EventsNumbered(study.Id, events)} order by version
        """,
        row => new Fate(
            (int)row.GetInt64(0), row.GetInt32(1), Survived: !row.IsDBNull(3),
            row.Json<Standing>(3) ?? row.Json<Standing>(4) ?? throw EventReader.Damaged(study.Id, (int)row.GetInt64(0), $"It gives variant {variant} no fate."),
            row.Json<Standing>(2)),
        cancel);
}
