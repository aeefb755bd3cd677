using System.Text.Json;
using System.Text.Json.Nodes;
using FluentValidation;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Settings;
using Provenance.Studies.Reading;
using Provenance.Studies.Starting;
using Provenance.Studies.Store;

namespace Provenance.Studies.Staging;

/// <summary>Writes the study file of a next stage, with every limit spelt out, to be edited and run. Nothing is stored.</summary>
/// <param name="Fix">Variables to fix at the starting designs' median.</param>
/// <param name="Margin">Narrows every other number to the starting designs' span and this share of its range on either side.</param>
public sealed record DraftStage(FrontReference Start, IReadOnlyList<string> Fix, double? Margin = null) : IRequest<StageDraft>;

/// <param name="Text">In YAML.</param>
public sealed record StageDraft(string Name, string Text);

internal sealed class DraftStageValidator : AbstractValidator<DraftStage>
{
    public DraftStageValidator()
    {
        RuleFor(request => request.Margin).InclusiveBetween(0, 1).WithMessage("The margin is a share of each variable's range, from 0 to 1.");
        RuleFor(request => request.Start).Must(start => start is not { Chosen: true, Variants: not null }).WithMessage("Start from the chosen variant or from named ones, not both.");
    }
}

internal sealed class DraftStageHandler(Database database) : IRequestHandler<DraftStage, StageDraft>
{
    private static readonly string[] Rewritten = ["name", "seed", "variables", "start", "fingerprint"];

    public async Task<StageDraft> Handle(DraftStage request, CancellationToken cancel)
    {
        var study = await database.FindStudy(request.Start.Study, cancel);
        var fixedNames = request.Fix.Select(typed => Suggestion.Match(typed, study.Space.Layout.Names)
            ?? throw new BadInputException($"{Suggestion.Quote(typed)} is not a variable of the study. {Suggestion.For(typed, study.Space.Layout.Names)}")).ToHashSet();
        var numbers = await database.StartingVariants(study, request.Start, cancel);
        var designs = await database.Variants(study, numbers, cancel);
        var source = (await database.Submission(study.Row, cancel)).Source.EnumerateObject().ToList();
        var earlierLimits = source.Where(section => Suggestion.Match(section.Name, ["variables"]) is not null && section.Value.ValueKind == JsonValueKind.Object)
            .SelectMany(section => section.Value.EnumerateObject()).Select(limit => limit.Name).ToList();

        var limits = study.Space.Variables.Index().Where(entry => request.Margin is not null || fixedNames.Contains(entry.Item.Name) || Suggestion.Match(entry.Item.Name, earlierLimits) is not null)
            .Select(entry => $"  {Flow(entry.Item.Name)}: {Flow(LimitOf(entry.Item, [.. designs.Select(design => design.Variables[entry.Index]).Order()], fixedNames.Contains(entry.Item.Name), request.Margin))}")
            .ToList();
        var isFront = request.Start is { Chosen: false, Variants: null };
        var start = new JsonObject { ["study"] = $"{study.Id}", [isFront ? "at" : "variants"] = isFront ? study.PointAt(request.Start.At) : JsonSerializer.SerializeToNode(numbers) };
        var name = $"{string.Concat(study.Row.Summary.Name.EnumerateRunes().Take(Limits.NameLength / 2 - 10))}-next";
        string[] lines =
        [
            $"# The stage after study {study.Id}.",
            $"name: {Flow(name)}",
            $"seed: {study.Row.Summary.Seed}",
            .. source.Where(section => Suggestion.Match(section.Name, Rewritten) is null).Select(section => $"{section.Name}: {Flow(section.Value)}"),
            $"start: {Flow(start)}",
            .. limits.Count > 0 ? limits.Prepend("variables:") : [],
        ];
        return new StageDraft(name, string.Join('\n', lines) + '\n');
    }

    /// <summary>JSON is YAML too, and keeps users' text as text.</summary>
    private static string Flow(object value) => JsonSerializer.Serialize(value, CanonicalSerializer.Options);

    /// <param name="values">Those of the starting designs, least first.</param>
    private static JsonObject LimitOf(Variable variable, double[] values, bool isFixed, double? margin)
    {
        var (domain, median) = (Domain.Of(variable), values[(values.Length - 1) / 2]);
        if (variable.Values is { } labels)
            return isFixed ? new() { ["value"] = labels[(int)values.CountBy(value => value).MaxBy(count => count.Value).Key] } : new() { ["values"] = JsonSerializer.SerializeToNode(labels) };
        if (isFixed || domain.IsFixed)
            return new() { ["value"] = median };

        var reach = (margin ?? 1) * domain.Width;
        var limit = new JsonObject { ["min"] = domain.Snap(values[0] - reach), ["max"] = domain.Snap(values[^1] + reach) };
        if (variable.Bits is { } bits)
            limit["bits"] = bits;
        return limit;
    }
}
