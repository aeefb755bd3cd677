using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Marine.Studies.Analyzing.Hulls;
using Provenance.Marine.Studies.Analyzing.Propulsors;

namespace Provenance.Cli.Commands;

internal static class HullCommands
{
    public static Command Hull()
    {
        var offsets = Inputs.Required<string>("--offsets", "A table or workbook with the columns x and r; the nose is at the least x.", "CSV");
        var reynolds = Inputs.Required<string?>("--reynolds", "On the hull's length.", "RE");
        var trip = Inputs.Text("--trip", "Trip the boundary layer at this fraction of the length; by default it turns turbulent by itself.", "X");
        var table = TableOption();
        return new Command("hull", "Pressure, boundary layer and resistance of a bare body of revolution.") { offsets, reynolds, trip, table }.Does(async cli =>
        {
            var analysis = await cli.Send(new AnalyzeHull(OffsetsTable.Load(cli.Get(offsets)), cli.Number(reynolds)!.Value, cli.Number(trip)));
            await cli.WriteIfNamed(cli.Get(table), stream => HullStation.WriteTable(analysis.Stations, stream));
            cli.Terminal.Answer(analysis, () => cli.Terminal.Show(analysis));
        });
    }

    public static Command Propulsor()
    {
        var file = new Argument<string>("FILE") { Description = "The hull, duct and stages, in YAML or JSON; see docs/marine/full-stern.md." };
        var table = TableOption();
        return new Command("propulsor", "The coupled flow about a hull, a duct, rotors and stators.") { file, table }.Does(async cli =>
        {
            var analysis = await cli.Send(new AnalyzePropulsor(VehicleFile.Load(cli.Get(file))));
            await cli.WriteIfNamed(cli.Get(table), stream => HullStation.WriteTable(analysis.Stations, stream));
            cli.Terminal.Answer(analysis, () => cli.Terminal.Show(analysis));
        });
    }

    private static Option<string?> TableOption() => Inputs.Text("--table", "Write every station of the hull to this file.", "CSV");
}
