using Provenance.Marine.Axisymmetric.Rings;

namespace Provenance.Marine.Axisymmetric.Wakes;

/// <summary>
/// The blades' helical trailers, smeared round the axis into sheets of vortex rings on the streamlines. A trailer
/// that follows the flow bears no force, and that fixes its sheet's strength.
/// </summary>
/// <param name="states">Ahead of the first stage, then behind each.</param>
internal sealed class TrailingSheets(WakeGrid grid, Slipstream slipstream, IReadOnlyList<TubeState> states)
{
    // The ultimate wake is a cylinder whose panels double in length, to 63 of its own radii; what lies further aft
    // would add less than a ten-thousandth of the induced speed.
    private const int UltimatePanels = 6;

    /// <summary>Every free sheet. The tip's begins at the duct's trailing edge, if there is one.</summary>
    public VortexPanels FreePanels()
    {
        var last = grid.X.Length - 1;
        var panels = new VortexPanels(grid.Tubes * (last + UltimatePanels));
        for (var streamline = 1; streamline <= grid.Tubes; streamline++)
        {
            var first = Math.Max(grid.StageStations[0], streamline == grid.Tubes ? grid.DuctNodes - 1 : 0);
            for (var station = first; station < last; station++)
            {
                var (atStart, atEnd) = Strengths(station, streamline);
                panels.Add(slipstream.Node(station, streamline), slipstream.Node(station + 1, streamline), atStart, atEnd);
            }

            var start = slipstream.Node(last, streamline);
            var strength = Strengths(last - 1, streamline).AtEnd;
            var length = slipstream.Radii[last][^1];
            for (var i = 0; i < UltimatePanels; i++, length *= 2)
            {
                var end = start with { X = start.X + length };
                panels.Add(start, end, strength, strength);
                start = end;
            }
        }
        return panels;
    }

    public double TrailingEdgeStrength() => grid.DuctNodes == 0 ? 0 : Strengths(grid.DuctNodes - 1, grid.Tubes).AtStart;

    /// <summary>The circulation of the tips' trailers where they lie on the duct. It is no part of the duct's load.</summary>
    public double CirculationOnDuct()
    {
        var circulation = 0.0;
        for (var station = grid.StageStations[0]; station < grid.DuctNodes - 1; station++)
        {
            var (atStart, atEnd) = Strengths(station, grid.Tubes);
            circulation += (atStart + atEnd) / 2 * slipstream.Node(station, grid.Tubes).DistanceTo(slipstream.Node(station + 1, grid.Tubes));
        }
        return circulation;
    }

    public TubeState StateBehind(int station)
    {
        var passed = 0;
        while (passed < grid.StageStations.Length && grid.StageStations[passed] <= station)
            passed++;
        return states[passed];
    }

    private (double AtStart, double AtEnd) Strengths(int station, int streamline)
    {
        var state = StateBehind(station);
        return streamline < grid.Tubes
            ? (Inner(state, station, streamline), Inner(state, station + 1, streamline))
            : (Outermost(state, station), Outermost(state, station + 1));
    }

    private double Inner(TubeState state, int station, int streamline)
    {
        var speeds = slipstream.AxialSpeeds[station];
        var meanSpeed = (speeds[streamline - 1] + speeds[streamline]) / 2 * slipstream.Stretch(station, streamline);
        return state.Jump(streamline, slipstream.Radii[station][streamline]) / meanSpeed;
    }

    // The speed inside comes from the two outer tubes, less the step that the sheet between them makes. The speed
    // outside comes from Bernoulli's law, rounded off where it would vanish, as it does behind a heavily loaded tip.
    private double Outermost(TubeState state, int station)
    {
        var tip = grid.Tubes;
        var radii = slipstream.Radii[station];
        var speeds = slipstream.AxialSpeeds[station];
        var step = Inner(state, station, tip - 1) / slipstream.Stretch(station, tip - 1);
        var rise = (speeds[^1] - speeds[^2] + step) * (radii[tip] - radii[tip - 1]) / (radii[tip] - radii[tip - 2]);
        var inside = Math.Max(speeds[^1] + rise, speeds[^1] / 2) * slipstream.Stretch(station, tip);
        var jump = state.Jump(tip, radii[tip]);
        var outsideSquared = inside * inside - 2 * jump;
        var rounding = 0.2 * jump;
        var outside = Math.Sqrt((outsideSquared + Math.Sqrt(outsideSquared * outsideSquared + rounding * rounding)) / 2);
        return 2 * jump / (inside + outside);
    }
}
