using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using Provenance.Marine.Propellers.Inflow;

namespace Provenance.Marine.Studies.Problems.Propellers;

/// <summary>A row of a user's survey of a wake.</summary>
[SuppressMessage("Naming", "CA1707", Justification = "The names are the columns of users' files.")]
public sealed record WakeRow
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
}
