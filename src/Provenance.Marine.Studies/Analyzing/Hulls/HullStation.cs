using Provenance.Marine.Axisymmetric.BoundaryLayers;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Marine.Studies.Analyzing.Hulls;

/// <summary>The flow at one node of a hull. Lengths are in hull lengths.</summary>
/// <param name="Cp">Of the potential flow.</param>
/// <param name="Cf">The wall shear over the free stream's dynamic pressure.</param>
/// <param name="Thickness">Of the boundary layer, by the 1/7 law.</param>
public sealed record HullStation(
    double X,
    double R,
    double Cp,
    double Cf,
    double ShapeFactor,
    double MomentumThickness,
    double DisplacementThickness,
    double Thickness,
    Regime Regime)
{
    /// <summary>Writes CSV, with the names of the JSON fields as its columns.</summary>
    public static async Task WriteTable(IEnumerable<HullStation> stations, Stream output)
    {
        await using var table = new TableWriter(output);
        await table.WriteRow(
            ["x", "r", "cp", "cf", "shapeFactor", "momentumThickness", "displacementThickness", "thickness", "regime"]);
        foreach (var at in stations)
        {
            var regime = $"{at.Regime}".ToLowerInvariant();
            await table.WriteRow(
            [
                at.X, at.R, at.Cp, at.Cf, at.ShapeFactor, at.MomentumThickness, at.DisplacementThickness, at.Thickness,
                regime,
            ]);
        }
    }

    internal static HullStation[] Along(BoundaryLayer layer, IReadOnlyList<double> pressures) =>
    [
        .. layer.Stations.Zip(pressures, (station, pressure) => new HullStation(
            station.Wall.X, station.Wall.R, pressure, station.Friction, station.ShapeFactor,
            station.MomentumThickness, station.DisplacementThickness, station.Thickness, station.Regime)),
    ];
}
