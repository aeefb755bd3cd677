using Provenance.Marine.Propellers.Geometry;
using Provenance.Marine.Propellers.Inflow;
using Provenance.Marine.Studies.Problems.Propellers;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Marine.Studies.Analyzing.Propellers;

/// <summary>Users' tables of a blade and of a wake. docs/marine/propellers.md defines their columns.</summary>
public static class PropellerTables
{
    internal static readonly string[] GeometryColumns = ["r_R", "c_D", "P_D", "skew_deg", "rake_D", "t_c", "f_c"];

    private const string Rake = "rake_D";
    private const string TotalRake = "total_rake_D";

    /// <inheritdoc cref="TableReader.Parse"/>
    public static Table LoadGeometry(string path) =>
        TableReader.Load(path, [.. GeometryColumns.Where(column => column != Rake)]);

    /// <inheritdoc cref="TableReader.Parse"/>
    public static Table LoadWake(string path) => TableReader.Load(path, "r_R", "theta_deg", "Va_Vs", "Vt_Vs", "Vr_Vs");

    /// <exception cref="BadInputException">With the line and the cause.</exception>
    internal static Propeller ToPropeller(Table table, int blades, MeanLine meanLine)
    {
        if (table.Has(Rake) == table.Has(TotalRake))
        {
            throw new BadInputException(
                $"{table.Name}: The header must have one of the columns \"{Rake}\" (the generator line's rake) "
                    + $"and \"{TotalRake}\" (with the rake that skew induces).");
        }
        return NamingRows(table, () => BladeRow.ToPropeller(table.Rows.Select(ToBladeRow), blades, meanLine));

        BladeRow ToBladeRow(TableRow row) => new()
        {
            R_R = row.Number("r_R"),
            C_D = row.Number("c_D"),
            P_D = row.Number("P_D"),
            Skew_deg = row.Number("skew_deg"),
            Rake_D = table.Has(Rake) ? row.Number(Rake) : null,
            Total_rake_D = table.Has(TotalRake) ? row.Number(TotalRake) : null,
            T_c = row.OptionalNumber("t_c"),
            F_c = row.OptionalNumber("f_c"),
        };
    }

    /// <inheritdoc cref="ToPropeller"/>
    internal static WakeField ToWake(Table table) =>
        NamingRows(table, () => WakeRow.ToField(table.Rows.Select(row => new WakeRow
        {
            R_R = row.Number("r_R"),
            Theta_deg = row.Number("theta_deg"),
            Va_Vs = row.Number("Va_Vs"),
            Vt_Vs = row.Number("Vt_Vs"),
            Vr_Vs = row.Number("Vr_Vs"),
        })));

    private static T NamingRows<T>(Table table, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (TableRowException bad)
        {
            if (bad.Row is { } row)
                throw table.Rows[row].Refuse($"In this row, {bad.Message}.");
            throw new BadInputException($"{table.Name}: The table cannot be used: {bad.Message}.", bad);
        }
    }
}
