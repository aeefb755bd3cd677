using Provenance.Marine.Axisymmetric.Geometry;
using Provenance.Numerics;

namespace Provenance.Marine.Axisymmetric.Wakes;

/// <summary>
/// The stream tubes that pass through the blade segments: the flux of each, and its radii at every station.
/// Fluxes and areas are over 2π, as the stream function is.
/// </summary>
internal sealed class Slipstream
{
    private readonly WakeGrid grid;

    /// <param name="unknowns">The logarithms of the fluxes, then of the areas station by station; see <see cref="Pack"/>.</param>
    public Slipstream(WakeGrid grid, ReadOnlySpan<double> unknowns)
    {
        this.grid = grid;
        Fluxes = Exponentials(unknowns[..grid.Tubes]);
        Radii = new double[grid.X.Length][];
        AxialSpeeds = new double[grid.X.Length][];
        for (var station = 0; station < grid.X.Length; station++)
        {
            var areas = Exponentials(unknowns.Slice((station + 1) * grid.Tubes, grid.Tubes));
            var hull = grid.HullRadii[station];
            var squeeze = grid.FixedCamber is { } camber && station < camber.Length
                ? (camber[station].R * camber[station].R - hull * hull) / (2 * areas.Sum())
                : 1;
            var radii = Radii[station] = new double[grid.Tubes + 1];
            var speeds = AxialSpeeds[station] = new double[grid.Tubes];
            radii[0] = hull;
            for (var tube = 0; tube < grid.Tubes; tube++)
            {
                radii[tube + 1] = Math.Sqrt(radii[tube] * radii[tube] + 2 * squeeze * areas[tube]);
                speeds[tube] = Fluxes[tube] / (squeeze * areas[tube]);
            }
        }
    }

    public double[] Fluxes { get; }

    /// <summary>By station, then streamline; streamline 0 is the hull and the axis behind it.</summary>
    public double[][] Radii { get; }

    /// <summary>By station, then tube.</summary>
    public double[][] AxialSpeeds { get; }

    /// <summary>The unknowns of a slipstream with these speeds, by station and tube. Logarithms keep the streamlines in order.</summary>
    public static IEnumerable<double> Pack(double[] fluxes, IEnumerable<double[]> axialSpeeds) =>
        fluxes.Concat(axialSpeeds.SelectMany(speeds => speeds.Select((speed, tube) => fluxes[tube] / speed))).Select(Portable.Log);

    /// <summary>The flux of a flow through each annulus between <paramref name="radii"/>, the first of which is on the hull.</summary>
    public static double[] FluxesOf(Func<MeridianPoint, double> streamFunction, double x, double[] radii)
    {
        var fluxes = new double[radii.Length - 1];
        var inner = 0.0;
        for (var tube = 0; tube < fluxes.Length; tube++)
        {
            var outer = streamFunction(new MeridianPoint(x, radii[tube + 1]));
            fluxes[tube] = outer - inner;
            inner = outer;
        }
        return fluxes;
    }

    public MeridianPoint Node(int station, int streamline) => new(grid.X[station], Radii[station][streamline]);

    public MeridianPoint[] Streamline(int streamline) => [.. Enumerable.Range(0, grid.X.Length).Select(station => Node(station, streamline))];

    /// <summary>A streamline's length per unit of x at a station.</summary>
    public double Stretch(int station, int streamline)
    {
        var fore = Node(Math.Max(station - 1, 0), streamline);
        var aft = Node(Math.Min(station + 1, grid.X.Length - 1), streamline);
        return fore.DistanceTo(aft) / (aft.X - fore.X);
    }

    private static double[] Exponentials(ReadOnlySpan<double> logarithms) => Array.ConvertAll(logarithms.ToArray(), Portable.Exp);
}
