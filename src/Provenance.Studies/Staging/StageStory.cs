using Provenance.Evolution.Audit;
using Provenance.Evolution.Designs;
using Provenance.Studies.Lineage;
using Provenance.Studies.Projections;
using Provenance.Studies.Reading;
using Provenance.Studies.Starting;
using Provenance.Studies.Store;

namespace Provenance.Studies.Staging;

/// <summary>How a variant is tied to the designs that its study started from. All of it stands in the study's first event.</summary>
internal static class StageStory
{
    public static async Task<List<Statement>> Tell(Database database, Pedigrees pedigrees, Study study, VariantRow variant, CancellationToken cancel)
    {
        var (stages, facts) = (new Stages(database, cancel), new List<string>());
        if (study.OriginOf(variant.Variant) is { } origin)
        {
            facts.Add($"It was variant {origin.Variant} of {NameOf(origin)}.");
            var before = await stages.Before(study, variant.Variant) is var (earlier, number) ? (await database.Variant(earlier, number, cancel)).Variables : null;
            if (origin.Moved is { } moved)
                facts.Add($"This study's limits moved {Words.List(moved.Select(name => $"{name}{Move(before, variant.Variables, name)}"))}.");
        }
        else if (study.Definition.Start?.Any(design => design.From is not null) == true)
        {
            var founders = (await pedigrees.Of(study, cancel)).Ancestors(variant.Variant).Select(ancestor => (ancestor.Variant, Origin: study.OriginOf(ancestor.Variant)))
                .Where(founder => founder.Origin is not null).OrderBy(founder => founder.Variant);
            facts.AddRange(founders.GroupBy(founder => NameOf(founder.Origin!)).Select(stage =>
                $"It descends from {stage.Key}, by way of variant {Words.List(stage.Select(founder => $"{founder.Variant} (there {founder.Origin!.Variant})"))}."));
        }

        if (study.StartingDesignOf(variant.Variant)?.Results is not null)
            facts.Add("Its results were given with it, and it was not evaluated here.");
        return facts.ConvertAll(fact => new Statement("start", fact, [1]));
    }

    private static string NameOf(VariantOrigin origin) => origin.Study is { } id ? $"study {id}" : $"the study with the fingerprint {origin.Fingerprint}";

    private static string Move(NamedValues? before, NamedValues after, string name) =>
        (ValueOf(before, name) is { } from ? $" from {from}" : "") + (ValueOf(after, name) is { } to ? $" to {to}" : "");

    private static string? ValueOf(NamedValues? design, string name) =>
        design?.Layout.PositionOf(name) is >= 0 and int position ? design.LabelAt(position) ?? Words.Figure(design[position], 7) : null;
}
