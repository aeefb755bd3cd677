using System.Text.Json;
using FluentValidation;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Defining;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Events;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Queries.Records;

/// <summary>A stream's events in order.</summary>
/// <param name="Types">Only events of these types.</param>
/// <param name="Variant">Only the events that concern this variant.</param>
public sealed record ListEvents(string Study, Paging Paging, StreamKind Stream = StreamKind.Decisions, IReadOnlyList<string>? Types = null, int? Variant = null)
    : IRequest<Page<EventView>>;

/// <param name="Event">Its number in its stream, from 1.</param>
/// <param name="Data">The event itself, as api-specs/events.schema.json describes it.</param>
public sealed record EventView(int Event, string Type, JsonElement Data);

internal sealed class ListEventsValidator : AbstractValidator<ListEvents>
{
    public ListEventsValidator(Catalogs catalogs)
    {
        RuleFor(request => request.Paging).BePaging();
        RuleFor(request => request).Custom((request, context) =>
        {
            var types = request.Stream == StreamKind.Journal ? JournalEntry.Types.ByName : catalogs.Decisions.ByName;
            var known = types.Keys.Order(StringComparer.Ordinal).ToList();
            if (request.Types?.Except(known).FirstOrDefault() is { } unknown)
                context.AddFailure("type", $"{Suggestion.Quote(unknown)} is not a type of event in this stream. {Suggestion.For(unknown, known)}");
        });
    }
}

internal sealed class ListEventsHandler(Database database) : IRequestHandler<ListEvents, Page<EventView>>
{
    public async Task<Page<EventView>> Handle(ListEvents request, CancellationToken cancel)
    {
        var row = await database.FindRow(request.Study, cancel);
        var stream = request.Stream == StreamKind.Journal ? JournalEntry.StreamOf(row.Id) : row.Id;
        var ofType = request.Types is { Count: > 0 } types ? Sql.Part($"type = any({types.ToArray()})") : Sql.Part($"true");
        var ofVariant = request.Variant is not { } variant ? Sql.Part($"true")
            : request.Stream == StreamKind.Journal ? Sql.Part($"data->'variant' = to_jsonb({variant})")
            : Sql.Part($"version = any({await LifeOf(row, variant, cancel)}::bigint[])");

        var events = await database.Query($"""
            select {StoredEvent.Columns} from provenance.mt_events
            where stream_id = {stream} and version > {request.Paging.After ?? 0} and {ofType} and {ofVariant} order by version limit {request.Paging.Probe}
            """, StoredEvent.Read, cancel);
        var views = events.ConvertAll(stored => new EventView(stored.Number, stored.Type, JsonElement.Parse(CanonicalJson.Of(stored.Json))));
        return request.Paging.Cut(views, view => view.Event);
    }

    private async Task<int[]> LifeOf(StudyRow row, int variant, CancellationToken cancel)
    {
        var study = await database.StudyOf(row, cancel);
        var evaluated = await database.Variant(study, variant, cancel);
        var evaluations = await database.EvaluationsOf(study, evaluated.Variant, cancel);
        var replacements = await database.ReplacementsOf(study, evaluations[0], cancel);
        return
        [
            .. evaluations.SelectMany(evaluation => evaluation.Story),
            .. evaluations.Select(evaluation => evaluation.LeftBy).OfType<int>(),
            .. replacements.Select(replacement => replacement.Event),
        ];
    }
}
