namespace Provenance.Marine.Studies.Problems.CavitatingPropeller;

/// <summary>A result of which less is better, and which a study may limit.</summary>
/// <param name="Dimensionless">As the solvers give it.</param>
/// <param name="Scale">What turns that into the unit.</param>
/// <param name="Negligible">
/// A floor on the baseline's dimensionless value, so that the ratio is finite where it has no cavity.
/// </param>
internal sealed record Measure(
    string Name,
    string? Unit,
    Func<Performance, double> Dimensionless,
    Func<Condition, double> Scale,
    double Negligible)
{
    public static Measure Pulses { get; } =
        new("pressurePulses", "Pa", run => run.Pulses.Rms, condition => condition.PressureScale, 1e-9);

    public static Measure Stress { get; } = new(
        "stress", "Pa", run => run.Stresses.Max(section => section.Stress), condition => condition.PressureScale, 1e-9);

    public static IReadOnlyList<Measure> All { get; } =
    [
        Pulses,
        Stress,
        new("cavityVolume", "m³", run => run.Cavity.Volume, condition => condition.VolumeScale, 1e-6),
        new("meanCavityVolume", "m³", run => run.Cavity.MeanVolume, condition => condition.VolumeScale, 1e-7),
        Share("cavityArea", run => run.Cavity.Area),
        Share("cavityLength", run => run.Cavity.Length),
        new("tipCavityThickness", "m", run => run.Cavity.TipThickness, condition => condition.Radius, 1e-4),
        new(
            "cavityVolumeRate",
            "m³/s",
            run => run.Cavity.VolumeRate,
            condition => condition.VolumeScale * condition.AngularSpeed,
            1e-6),
        Share("cavityCentroid", run => run.Cavity.Centroid),
        Share("centroidHarm", run => run.Cavity.CentroidHarm),
        Share("closureHarm", run => run.Cavity.ClosureHarm),
        Share("faceCavityArea", run => run.Cavity.FaceArea),
        Share("midChordCavityArea", run => run.Cavity.MidChordArea),
        Share("unsettledShare", run => run.Cavity.UnsettledShare),
    ];

    public string RatioName => Name + "Ratio";

    public double Of(Performance run) => Dimensionless(run) * Scale(run.Condition);

    public double Ratio(Performance run, Performance baseline) =>
        Dimensionless(run) / Math.Max(Negligible, Dimensionless(baseline));

    private static Measure Share(string name, Func<Performance, double> share) => new(name, null, share, _ => 1, 1e-3);
}
