using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Provenance.Evolution.Settings;
using Provenance.Marine.Propellers.Inflow;
using Provenance.Marine.Studies.Tables;

namespace Provenance.Marine.Studies.Problems.Propellers;

/// <summary>
/// An effective wake: a table, or else an idealised single-screw wake. Radii are over the largest propeller's.
/// </summary>
public sealed record WakeSettings
{
    private static readonly SingleScrewWake Typical = new();

    [Description("A CSV file, or its rows, with the columns r_R, theta_deg, Va_Vs, Vt_Vs and Vr_Vs. "
        + "It takes the place of the other settings.")]
    public IReadOnlyList<WakeRow>? Table { get; init; }

    [Description("The wake fraction w: the mean deficit over the disc."), Range(0, 0.8)]
    public double MeanWake { get; init; } = Typical.MeanWake;

    [Description("How much slower the water is at the top than at the bottom, over the ship's speed."), Range(0, 1.0)]
    public double PeakDepth { get; init; } = Typical.PeakDepth;

    [Description("The peak's width at half its depth."), Range(10, 180.0)]
    public double PeakWidthDeg { get; init; } = Typical.PeakWidthDeg;

    [Description("How much slower the water is on the shaft's axis than at the tip, over the ship's speed.")]
    [Range(0, 1.0)]
    public double HubDeficit { get; init; } = Typical.HubDeficit;

    [Description("The upward velocity over the ship's speed."), Range(-0.5, 0.5)]
    public double Upflow { get; init; } = Typical.Upflow;

    /// <exception cref="InvalidSettingsException">With the row of the table and the cause.</exception>
    internal WakeField ToField()
    {
        if (Table is null)
            return new SingleScrewWake(MeanWake, PeakDepth, PeakWidthDeg, HubDeficit, Upflow).ToField();
        if (this with { Table = null } != new WakeSettings())
        {
            throw new InvalidSettingsException(
                "table", "A table gives the whole wake. Leave out either it or the settings of the idealised wake.");
        }
        try
        {
            return WakeRow.ToField(Table);
        }
        catch (TableRowException bad)
        {
            throw bad.AsSettingsFault("wake");
        }
    }
}
