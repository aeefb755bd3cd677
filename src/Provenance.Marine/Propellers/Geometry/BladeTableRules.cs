namespace Provenance.Marine.Propellers.Geometry;

/// <summary>What a table of sections must satisfy. The limits are wide: they catch wrong units, not odd designs.</summary>
internal static class BladeTableRules
{
    private const double LeastTipRadius = 0.95;

    public static void Check(IReadOnlyList<BladeSection> sections)
    {
        if (sections.Count < 3)
            throw new TableRowException(null, $"a blade needs at least 3 sections from hub to tip, and this table has {sections.Count}");
        for (var row = 0; row < sections.Count; row++)
        {
            if (Fault(sections[row], row == 0 ? null : sections[row - 1], row == sections.Count - 1) is { } cause)
                throw new TableRowException(row, cause);
        }
    }

    private static string? Fault(BladeSection section, BladeSection? previous, bool isTip) => section switch
    {
        { Radius: not (> 0 and <= 1) } => $"r_R is {section.Radius}, but a radius over the tip radius lies above 0 and up to 1",
        _ when section.Radius <= previous?.Radius => $"r_R is {section.Radius} after {previous.Radius}; the rows must run from hub to tip",
        { Radius: < 0.05 or > 0.7 } when previous is null => $"r_R is {section.Radius}, but the first row is the hub, between 0.05 and 0.7",
        { Radius: < LeastTipRadius } when isTip => $"r_R is {section.Radius}, but the last row is the tip; add the sections out to r_R = 1",
        { Chord: not (>= 0 and <= 1.5) } => $"c_D is {section.Chord}, but a chord over the diameter lies between 0 and 1.5",
        { Chord: 0 } when !isTip => "c_D is 0, but only the tip may have no chord",
        { Pitch: not (> 0 and <= 5) } => $"P_D is {section.Pitch}, but a pitch over the diameter lies above 0 and up to 5",
        { SkewDeg: not (>= -180 and <= 180) } => $"skew_deg is {section.SkewDeg}, but skew lies between -180 and 180 degrees",
        { Rake: not (>= -1 and <= 1) } => $"rake_D is {section.Rake}, but rake is a distance over the diameter, between -1 and 1, not an angle",

        // Ratios to a chord of zero mean nothing, and tables fill them in at will.
        { Chord: 0 } when double.IsFinite(section.Thickness + section.Camber) => null,
        { Thickness: not (>= 0 and <= 0.8) } => $"t_c is {section.Thickness}, but a thickness over the chord lies between 0 and 0.8",
        { Thickness: 0 } when !isTip => "t_c is 0, but only the tip may have no thickness",
        { Camber: not (>= -0.2 and <= 0.2) } => $"f_c is {section.Camber}, but a camber over the chord lies between -0.2 and 0.2",
        _ => null,
    };
}
