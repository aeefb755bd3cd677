using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Evolution.Audit;
using Provenance.Studies;
using Provenance.Studies.Lineage;
using Provenance.Studies.Reading;
using Provenance.Studies.Variants;

namespace Provenance.Cli.Commands;

internal static class LineageCommand
{
    private const int DrawnDepth = 3;
    private const int RowsShown = 20;

    public static Command Create()
    {
        var study = Inputs.Study();
        var variant = new Argument<int?>("VARIANT") { Description = "Its number. Without one: how often each operator produced a survivor.", Arity = ArgumentArity.ZeroOrOne };
        var depth = Inputs.Number("--depth", $"The most steps from parent to child. By default the tree is drawn {DrawnDepth} deep, and JSON has everyone.");
        var descendants = Inputs.Flag("--descendants", "Its descendants instead.");
        var common = Inputs.Number("--common", "The ancestors that it shares with this variant instead.", "VARIANT");
        var genes = Inputs.Flag("--genes", "Where each of its values arose instead.");
        return new Command("lineage", "Print a variant's family tree.") { study, variant, depth, descendants, common, genes }.Does(async cli =>
        {
            var (id, summary) = await cli.Find(study);
            var steps = cli.Get(depth);
            async Task List(GetRelatives request, string noun)
            {
                var relatives = (await cli.Send(request)).Items;
                cli.Terminal.Answer(relatives, () =>
                {
                    var own = relatives.Where(relative => relative.Stage is null).ToList();
                    cli.Terminal.Heading(Words.Count(own.Count, noun) + (own.Count > RowsShown ? $"; the first {RowsShown}:" : ""));
                    cli.Terminal.Variants(summary.Shape!, [.. own.Take(RowsShown)], ("depth", row => $"{own[row].Depth}"), ("parents", row => string.Join(", ", own[row].Parents)));
                    OtherStages(cli.Terminal, relatives, noun);
                });
            }

            await ((cli.Get(variant), cli.Get(descendants), cli.Get(common), cli.Get(genes)) switch
            {
                (null, false, null, false) => Operators(cli, id),
                ({ } n, false, null, false) => Tree(cli, id, n, steps),
                ({ } n, true, null, false) => List(new GetDescendants(id, n, Paging.Everything, steps) { AcrossStages = true }, "descendant"),
                ({ } n, false, { } other, false) => List(new GetCommonAncestors(id, n, other, Paging.Everything, steps), "common ancestor"),
                ({ } n, false, null, true) => Genes(cli, id, n),
                _ => throw new BadInputException("Name a variant, and give one of --descendants, --common and --genes at most."),
            });
        });
    }

    private static async Task Tree(Invocation cli, string study, int variant, int? depth)
    {
        var root = await cli.Send(new GetVariant(study, variant));
        var ancestors = (await cli.Send(new GetAncestors(study, variant, Paging.Everything, depth) { AcrossStages = true })).Items;
        cli.Terminal.Answer(new { root.Variant, root.Parents, Design = root, Ancestors = ancestors }, () =>
        {
            var (byNumber, drawn) = (ancestors.ToDictionary(ancestor => (ancestor.Stage, ancestor.Variant)), new HashSet<(Guid?, int)>());
            var (fork, last, stem) = cli.Terminal.HasUnicode ? ("├─ ", "└─ ", "│  ") : ("+- ", "`- ", "|  ");
            List<VariantView> Parents(VariantView node) => node.Origin is { Study: { } stage } origin && byNumber.TryGetValue((stage, origin.Variant), out var before)
                ? [before]
                : [.. node.Parents.Distinct().Select(parent => byNumber[(node.Stage, parent)])];

            void Draw(VariantView node, string lead, string indent, int level)
            {
                var isRepeat = node.Parents.Count > 0 && level < (depth ?? DrawnDepth) && !drawn.Add((node.Stage, node.Variant));
                cli.Terminal.Line($"{lead}{Name(node.Stage, node.Variant)}  {(isRepeat ? "(as above)" : Describe(node))}");
                var parents = isRepeat || level == (depth ?? DrawnDepth) ? [] : Parents(node);
                foreach (var parent in parents)
                    Draw(parent, indent + (parent == parents[^1] ? last : fork), indent + (parent == parents[^1] ? "   " : stem), level + 1);
            }

            Draw(root, "", "", 0);
            var founders = ancestors.Count(ancestor => ancestor is { Parents.Count: 0, Origin: null });
            cli.Terminal.Line();
            cli.Terminal.Line(ancestors.Count == 0 ? "It has no parents."
                : $"It has {Words.Count(ancestors.Count, "ancestor")}{(depth is null ? $", {founders:N0} of them without parents. --depth draws more" : " within that depth")}.");
            OtherStages(cli.Terminal, ancestors, "ancestor");
        });
    }

    private static void OtherStages(Terminal terminal, IEnumerable<VariantView> relatives, string noun)
    {
        foreach (var stage in relatives.Where(relative => relative.Stage is not null).GroupBy(relative => relative.Stage))
            terminal.Line($"Study {stage.Key} has {Words.Count(stage.Count(), noun)}: {Words.List(stage.Select(relative => $"{relative.Variant}"))}.");
    }

    private static string Name(Guid? stage, int variant) => stage is { } id ? $"{variant} of {id.ToString()[..8]}" : $"{variant}";

    private static string Describe(VariantView variant) => $"generation {variant.Generation}, {variant.Operator}: "
        + (variant.Failure is { } failure ? $"failed ({failure})" : VariantTable.Inline(variant.Objectives) + (variant.Feasible ? "" : ", infeasible"))
        + (variant.FromStudy is { } parent ? $" (from study {parent.ToString()[..8]})" : "")
        + (variant.Origin is { } origin ? $" (was {Name(origin.Study, origin.Variant)}{(origin.Study is null ? " of another study" : "")})" : "");

    private static async Task Genes(Invocation cli, string study, int variant)
    {
        var genes = await cli.Send(new GetGenes(study, variant));
        cli.Terminal.Answer(genes, () => cli.Terminal.Table(
            ["variable", "value", "arose in variant", "generation", "by", "event", "times handed down"],
            from gene in genes
            let way = Way(gene)
            select (string[])
            [
                gene.Variable, gene.Label ?? Words.Figure(gene.Value), Name(way[0].Stage, way[0].Origin), $"{way[0].Generation}", way[0].Operation, $"{way[0].Event}",
                $"{way.Sum(stage => stage.Path.Count) - 1}",
            ]));
    }

    /// <summary>Its stages, the earliest first.</summary>
    private static List<GeneOrigin> Way(GeneOrigin gene) => gene.Earlier is { } earlier ? [.. Way(earlier), gene] : [gene];

    private static async Task Operators(Invocation cli, string study)
    {
        var operators = await cli.Send(new GetOperators(study));
        cli.Terminal.Answer(operators, () => cli.Terminal.Table(
            ["operator", "variants", "survived", "%", "reached the front"],
            operators.Select(made => (string[])[made.Operator, $"{made.Variants}", $"{made.Survived}", $"{100.0 * made.Survived / made.Variants:F0}", $"{made.ReachedFront}"])));
    }
}
