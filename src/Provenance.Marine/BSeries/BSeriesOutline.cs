namespace Provenance.Marine.BSeries;

/// <summary>The expanded blade outline of the series (Oosterveld and van Oossanen 1975; Kuiper 1992; read second-hand).</summary>
public static class BSeriesOutline
{
    // From 0.2 R to 0.9 R: chord · Z / (D · AE/A0), and the share of the chord that lies ahead of the generator line.
    private static readonly (double Chord, double Ahead)[] UpToThreeBlades =
        [(1.633, 0.616), (1.832, 0.611), (2.000, 0.599), (2.120, 0.583), (2.186, 0.558), (2.168, 0.526), (2.127, 0.481), (1.657, 0.400)];

    private static readonly (double Chord, double Ahead)[] FourBladesOrMore =
        [(1.662, 0.617), (1.882, 0.613), (2.050, 0.601), (2.152, 0.586), (2.187, 0.561), (2.144, 0.524), (1.970, 0.463), (1.582, 0.351)];

    /// <summary>Up the leading edge, over the tip and down the trailing edge, in radii. Ahead of the generator line is positive.</summary>
    public static IReadOnlyList<(double Along, double Radius)> Of(BSeriesPropeller propeller)
    {
        var sections = (propeller.Blades <= 3 ? UpToThreeBlades : FourBladesOrMore).Select((row, i) =>
        {
            var chord = 2 * row.Chord * propeller.AreaRatio / propeller.Blades;
            return (Leading: row.Ahead * chord, Trailing: (row.Ahead - 1) * chord, Radius: 0.2 + 0.1 * i);
        }).ToList();

        // The table does not place the tip, so the mid-chord line is carried on to it.
        var tip = sections[^1].Leading + sections[^1].Trailing - 0.5 * (sections[^2].Leading + sections[^2].Trailing);
        return [.. sections.Select(s => (s.Leading, s.Radius)), (tip, 1), .. sections.Select(s => (s.Trailing, s.Radius)).Reverse()];
    }
}
