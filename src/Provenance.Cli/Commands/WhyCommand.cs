using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Evolution.Audit;
using Provenance.Evolution.Designs;
using Provenance.Studies.Queries.Why;

namespace Provenance.Cli.Commands;

internal static class WhyCommand
{
    public static Command Create()
    {
        var study = Inputs.Study();
        var variant = Inputs.Variant();
        var versus = Inputs.Number("--versus", "Another variant to set it against.", "VARIANT");
        var all = Inputs.Flag("--all", "Tell each survival of a long life.");
        return new Command("why", "Tell how a variant came about, and why it is on the front or not.") { study, variant, versus, all }.Does(async cli =>
        {
            var why = await cli.Send(new ExplainVariant(cli.Get(study), cli.Get(variant), cli.Get(versus), cli.Get(all)));
            cli.Terminal.Answer(why, () => Show(cli.Terminal, why));
        });
    }

    private static void Show(Terminal terminal, Explanation why)
    {
        terminal.Heading($"Variant {why.Variant}, {(why.OnFront ? "on the front" : "not on the front")}");
        (string Label, NamedValues Values)[] groups = [("variables", why.Design.Variables), ("outputs", why.Design.Outputs)];
        terminal.Fields(groups.Where(group => group.Values.Count > 0).Select(group => (group.Label, VariantTable.Inline(group.Values))));
        terminal.Line();
        terminal.Fields(why.Statements.Select((statement, i) =>
        {
            var isSameTopic = i > 0 && why.Statements[i - 1].Topic == statement.Topic;
            var stage = statement.Stage is { } id ? $"{Words.ShortId(id)}: " : "";
            return (isSameTopic ? "" : statement.Topic, $"{statement.Text} [{stage}{Sources(statement)}]");
        }));
    }

    private static string Sources(Statement statement) => statement switch
    {
        { Journal: { } entries } => $"journal {string.Join(", ", entries)}",
        { Events: [var only] } => $"event {only}",
        { Events: [var first, _, _, _, .., var last] } => $"events {first}, …, {last}",
        _ => $"events {string.Join(", ", statement.Events)}",
    };
}
