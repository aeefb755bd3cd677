using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Marine.Studies.Tables;

/// <summary>A row of a user's table of a blade.</summary>
[SuppressMessage("Naming", "CA1707", Justification = "The names are the columns of users' files.")]
public sealed record BladeRow : IHasTableForms<BladeRow>
{
    [Description("The radius over the tip radius.")]
    public required double R_R { get; init; }

    [Description("The chord over the diameter.")]
    public required double C_D { get; init; }

    [Description("The pitch over the diameter.")]
    public required double P_D { get; init; }

    [Description("The angle of mid-chord behind the generator line.")]
    public required double Skew_deg { get; init; }

    [Description("The generator line's distance aft, over the diameter.")]
    public double? Rake_D { get; init; }

    [Description("In place of rake_D: the same with the rake that skew induces.")]
    public double? Total_rake_D { get; init; }

    [Description("The greatest thickness over the chord. A tip without chord needs none.")]
    public double? T_c { get; init; }

    [Description("The greatest camber over the chord. A tip without chord needs none.")]
    public double? F_c { get; init; }

    /// <exception cref="TableRowException">A row is incomplete, out of order or out of range.</exception>
    public static Propeller ToPropeller(IEnumerable<BladeRow> rows, int blades, MeanLine meanLine) =>
        new(blades, [.. rows.Select((row, i) => row.ToSection(i))], SectionShape.Of(meanLine));

    static BladeRow[] IHasTableForms<BladeRow>.Load(string path, ReadingNotes notes)
    {
        var table = TableReader.Load(path, BladeTable.Layout);
        var rows = BladeTable.Read(table);
        notes.Add(table.Notes);
        return rows;
    }

    private BladeSection ToSection(int row)
    {
        if (Rake_D.HasValue == Total_rake_D.HasValue)
        {
            throw new TableRowException(
                row,
                "there must be one of rake_D (the generator line's rake) and total_rake_D (with the rake that "
                    + "skew induces)");
        }
        if (C_D != 0 && (T_c is null || F_c is null))
            throw new TableRowException(row, "t_c or f_c is missing, and only a tip without chord may lack them");
        var section = new BladeSection(R_R, C_D, P_D, Skew_deg, 0, T_c ?? 0, F_c ?? 0);
        return section with { Rake = Rake_D ?? Total_rake_D.GetValueOrDefault() - section.SkewInducedRake };
    }
}
