using Provenance.Evolution.Designs;
using Provenance.Marine.Redesign;

namespace Provenance.Marine.Studies.Problems.CavitatingPropeller;

/// <summary>
/// The variables of a change to the baseline. Every study has all of them, and holds those that it does not use at no
/// change, so that a variant of a global stage is also a design of a local one.
/// </summary>
internal static class ChangeVariables
{
    public static Variable[] Of(CavitatingPropellerSettings settings)
    {
        var global = settings.Modifications != Modifications.Local;
        var local = settings.Modifications != Modifications.Global;
        static Variable Change(bool free, string name, double min, double max, double held = 0, string? unit = null) =>
            Variable.Continuous(name, free ? min : held, free ? max : held, unit);
        Variable[] Bump(string name, double most) =>
        [
            Change(local, name, -most, most),
            Change(local, name + "Radius", 0.3, 1, held: 0.8),
            Change(local, name + "Width", 0.1, 0.4, held: 0.25),
        ];
        return
        [
            Change(!settings.MatchThrust, "pitchChange", -0.1, 0.1),
            Change(global, "hubPitchChange", -0.15, 0.15),
            Change(global, "tipPitchChange", -0.2, 0.1),
            Change(global, "camberChange", -0.01, 0.01),
            Change(global, "tipCamberChange", -0.01, 0.02),
            Change(global, "chordChange", -0.2, 0.2),
            Change(global, "tipChordChange", -0.3, 0.3),
            Change(global, "thicknessChange", -0.2, 0.2),
            Change(global, "skewChangeDeg", -10, 40, unit: "°"),
            Change(global, "rakeChange", -0.05, 0.05),
            .. Bump("localPitch", 0.06),
            .. Bump("localCamber", 0.01),
            .. Bump("localChord", 0.15),
        ];
    }

    public static BladeChanges Read(NamedValues design)
    {
        LocalChange Bump(string name) => new(design[name], design[name + "Radius"], design[name + "Width"]);
        return new BladeChanges(
            new CurveChange(
                design["pitchChange"], design["hubPitchChange"], design["tipPitchChange"], Bump("localPitch")),
            new CurveChange(design["camberChange"], 0, design["tipCamberChange"], Bump("localCamber")),
            new CurveChange(design["chordChange"], 0, design["tipChordChange"], Bump("localChord")),
            design["thicknessChange"], design["skewChangeDeg"], design["rakeChange"]);
    }
}
