using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Marine.Propellers.Inflow;
using Provenance.Marine.Studies.Analyzing.Propellers;
using Provenance.Studies.Model;

namespace Provenance.Cli.Commands;

internal static class PropellerCommands
{
    private const string SingleScrew = "single-screw";

    public static Command Analyze()
    {
        var geometry = Inputs.Required<string>("--geometry", "A table or workbook of sections: r/R, c/D, P/D, t/c, f/c, and any skew [deg] and rake/D.", "CSV");
        var blades = Inputs.Required<int>("--blades", "The number of blades.", "Z");
        var advance = Inputs.Text("--advance", "Advance ratios; in a wake, of the ship's speed.", "J,J…");
        var reynolds = Inputs.Text("--reynolds", "Of the chord and the inflow at 0.7 R; by default 1e6.", "RE");
        var wake = Inputs.Text("--wake", "A table of r/R, theta, Va/Vs, Vt/Vs, Vr/Vs, or a typical wake; by default open water.", $"CSV|{SingleScrew}");
        var meanLine = Inputs.Text("--mean-line", "The sections' NACA mean line; by default a08.", "a08|a08-modified");
        var chordwise = Inputs.Number("--chordwise", "Panels on each side of a section; by default 16.");
        var spanwise = Inputs.Number("--spanwise", "Strips from hub to tip; by default 12.");
        var harmonics = Inputs.Number("--harmonics", "Harmonics of the wake; by default enough for twice blade rate.");
        var fit = Inputs.Flag("--fit", "Also fit the curves of wake-propeller to the table.");
        var pressures = Inputs.Text("--pressures", "Write the blade's pressures to this file.", "CSV");
        var table = TableOption();
        var stl = StlOption();
        var diameter = Inputs.Text("--diameter", "The diameter in the STL file's unit; by default 1.", "D");
        return new Command("propeller", "A propeller's thrust, torque and efficiency, in open water or a wake.")
        {
            geometry, blades, advance, reynolds, wake, meanLine, chordwise, spanwise, harmonics, fit, pressures, table, stl, diameter,
        }.Does(async cli =>
        {
            if (cli.Get(advance) is null && (cli.Get(pressures) is not null || ((cli.Get(table) ?? cli.Get(stl)) is null && !cli.Get(fit))))
                throw new BadInputException("Give the advance ratios, as in --advance 0.5,0.7,0.9.");
            if ((cli.Number(diameter) ?? 1) is not (> 1e-6 and < 1e9 and var size))
                throw new BadInputException("--diameter takes a length between 1e-6 and 1e9.");
            var advanceRatios = Inputs.ToNumbers(cli.Get(advance), advance.Name) ?? [];
            var analysis = await cli.Send(new AnalyzePropeller(PropellerTables.LoadGeometry(cli.Get(geometry)), cli.Get(blades), advanceRatios)
            {
                Reynolds = cli.Number(reynolds) ?? AnalyzePropeller.ModelReynolds,
                Wake = cli.Get(wake) is not (null or SingleScrew) and var path ? PropellerTables.LoadWake(path) : null,
                SingleScrewWake = cli.Get(wake) is SingleScrew ? new SingleScrewWake() : null,
                MeanLine = Inputs.ToChoice<MeanLine>(cli.Get(meanLine) ?? "a08", meanLine.Name),
                Chordwise = cli.Get(chordwise),
                Spanwise = cli.Get(spanwise),
                Harmonics = cli.Get(harmonics),
                Fit = cli.Get(fit),
            });
            await cli.WriteIfNamed(cli.Get(pressures), stream => PropellerFiles.WritePressures(analysis.Points.Select(point => point.Flow), stream));
            await WriteGeometry(cli, analysis.Propeller, size, cli.Get(table), cli.Get(stl));
            cli.Terminal.Answer(analysis, () => cli.Terminal.Show(analysis));
        });
    }

    public static Command Blade()
    {
        var study = Inputs.Study();
        var variant = Inputs.Variant();
        var table = TableOption();
        var stl = StlOption();
        return new Command("blade", "Show or export the propeller that a variant stands for.") { study, variant, table, stl }.Does(async cli =>
        {
            var (propeller, diameter) = await cli.Send(new GetVariantPropeller(cli.Get(study), cli.Get(variant)));
            await WriteGeometry(cli, propeller, diameter, cli.Get(table), cli.Get(stl));
            cli.Terminal.Answer(new { propeller.Blades, Diameter = diameter, propeller.Sections }, () => cli.Terminal.Show(propeller, diameter));
        });
    }

    private static Option<string?> TableOption() => Inputs.Text("--table", "Write the sections to this file.", "CSV");

    private static Option<string?> StlOption() => Inputs.Text("--stl", "Write the blades and the hub to this file.", "STL");

    private static async Task WriteGeometry(Invocation cli, Propeller propeller, double diameter, string? table, string? stl)
    {
        await cli.WriteIfNamed(table, stream => PropellerFiles.WriteTable(propeller, stream));
        await cli.WriteIfNamed(stl, stream => PropellerFiles.WriteStl(propeller, diameter, stream));
    }
}
