using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using Provenance.Marine.Propellers.Inflow;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Marine.Studies.Tables;

/// <summary>A row of a user's survey of a wake.</summary>
[SuppressMessage("Naming", "CA1707", Justification = "The names are the columns of users' files.")]
public sealed record WakeRow : IHasTableForms<WakeRow>
{
    [Description("The radius over the tip radius.")]
    public required double R_R { get; init; }

    [Description("The angle from the top, in the direction of rotation.")]
    public required double Theta_deg { get; init; }

    [Description("The axial velocity over the ship's speed.")]
    public required double Va_Vs { get; init; }

    [Description("The tangential velocity over the ship's speed, positive in the direction of rotation.")]
    public double Vt_Vs { get; init; }

    [Description("The radial velocity over the ship's speed, positive outward.")]
    public double Vr_Vs { get; init; }

    /// <inheritdoc cref="WakeTable.ToField"/>
    public static WakeField ToField(IEnumerable<WakeRow> rows) =>
        WakeTable.ToField(
            [.. rows.Select(row => new WakePoint(row.R_R, row.Theta_deg, new(row.Va_Vs, row.Vt_Vs, row.Vr_Vs)))]);

    static WakeRow[] IHasTableForms<WakeRow>.Load(string path, ReadingNotes notes)
    {
        var table = WakeSurveyTable.Load(path);
        var rows = WakeSurveyTable.Read(table);
        notes.Add(table.Notes);
        return rows;
    }
}
