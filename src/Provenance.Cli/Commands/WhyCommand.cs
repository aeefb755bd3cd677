using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Evolution.Audit;
using Provenance.Studies.Why;

namespace Provenance.Cli.Commands;

internal static class WhyCommand
{
    public static Command Create()
    {
        var (study, variant) = (Inputs.Study(), Inputs.Variant());
        var (versus, all) = (Inputs.Number("--versus", "Another variant to set it against.", "VARIANT"), Inputs.Flag("--all", "Tell each survival of a long life."));
        return new Command("why", "Tell how a variant came about, and why it is on the front or not.") { study, variant, versus, all }.Does(async cli =>
        {
            var why = await cli.Send(new ExplainVariant(cli.Get(study), cli.Get(variant), cli.Get(versus), cli.Get(all)));
            cli.Terminal.Answer(why, () =>
            {
                cli.Terminal.Heading($"Variant {why.Variant}, {(why.OnFront ? "on the front" : "not on the front")}");
                cli.Terminal.Fields(new[] { ("variables", why.Design.Variables), ("outputs", why.Design.Outputs) }
                    .Where(group => group.Item2.Count > 0).Select(group => (group.Item1, VariantTable.Inline(group.Item2))));
                cli.Terminal.Line();
                cli.Terminal.Fields(why.Statements.Select((statement, i) =>
                    (i > 0 && why.Statements[i - 1].Topic == statement.Topic ? "" : statement.Topic, $"{statement.Text} [{(statement.Stage is { } stage ? $"{stage.ToString()[..8]}: " : "")}{Sources(statement)}]")));
            });
        });
    }

    private static string Sources(Statement statement) => statement switch
    {
        { Journal: { } entries } => $"journal {string.Join(", ", entries)}",
        { Events: [var only] } => $"event {only}",
        { Events: [var first, _, _, _, .., var last] } => $"events {first}, …, {last}",
        _ => $"events {string.Join(", ", statement.Events)}",
    };
}
