using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using Provenance.Evolution.Settings;
using Provenance.Marine.Propellers;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Marine.Propellers.Published;
using Provenance.Problems.WakePropeller;

namespace Provenance.Problems.CavitatingPropeller;

public enum MeanLine
{
    A08,
    A08Modified,
}

/// <summary>The propeller that every design is a change to.</summary>
public sealed record BaselineSettings
{
    [Description("A CSV file, or its rows, with the columns r_R, c_D, P_D, skew_deg, rake_D or total_rake_D, t_c and f_c. By default DTMB 4381.")]
    public IReadOnlyList<BladeRow>? Table { get; init; }

    [Description("The number of blades. A table needs it; DTMB 4381 has 5."), Range(Propeller.FewestBlades, Propeller.MostBlades)]
    public int? Blades { get; init; }

    [Description("The diameter, m."), Range(0, 100.0, MinimumIsExclusive = true)]
    public double Diameter { get; init; } = 5.6;

    [Description("The sections' mean line.")]
    public MeanLine MeanLine { get; init; } = MeanLine.A08;

    /// <exception cref="InvalidSettingsException">With the row of the table and the cause.</exception>
    internal Propeller ToPropeller()
    {
        var shape = MeanLine == MeanLine.A08 ? SectionShape.A08 : SectionShape.A08Modified;
        if (Table is null)
            return new Propeller(Blades ?? PublishedPropellers.Dtmb4381.Blades, PublishedPropellers.Dtmb4381.Sections, shape);
        try
        {
            return new Propeller(
                Blades ?? throw new InvalidSettingsException("blades", "A table gives one blade. Say how many there are, with \"blades\"."),
                [.. Table.Select((row, i) => row.ToSection(i))], shape);
        }
        catch (TableRowException bad)
        {
            throw bad.AsSettingsFault("blade");
        }
    }
}

[SuppressMessage("Naming", "CA1707", Justification = "The names are the columns of users' files.")]
public sealed record BladeRow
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

    internal BladeSection ToSection(int row)
    {
        if (Rake_D.HasValue == Total_rake_D.HasValue)
            throw new TableRowException(row, "there must be one of rake_D (the generator line's rake) and total_rake_D (with the rake that skew induces)");
        if (C_D != 0 && (T_c is null || F_c is null))
            throw new TableRowException(row, "t_c or f_c is missing, and only a tip without chord may lack them");
        var section = new BladeSection(R_R, C_D, P_D, Skew_deg, 0, T_c ?? 0, F_c ?? 0);
        return section with { Rake = Rake_D ?? Total_rake_D.GetValueOrDefault() - section.SkewInducedRake };
    }
}
