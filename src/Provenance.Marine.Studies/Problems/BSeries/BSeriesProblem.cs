using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Settings;
using Provenance.Marine.BSeries;

namespace Provenance.Marine.Studies.Problems.BSeries;

/// <summary>
/// The four design cases of Suen and Kouh (1999, Table 2): thrust or power is given, and rpm or diameter.
/// </summary>
internal sealed class BSeriesProblem : Problem
{
    private const string LoadError = "loadError";

    private static readonly Output[] Outputs =
    [
        new("diameter", "m"), new("rpm"), new("thrust", "N"), new("deliveredPower", "W"), new("torque", "N m"),
        new("advanceRatio"),
        new("thrustCoefficient"),
        new("torqueCoefficient"),
        new(BSeriesSettings.Efficiency),
        new("kellerAreaRatio"),
    ];

    private readonly BSeriesSettings settings;
    private readonly Water water;
    private readonly ValueLayout results;

    public BSeriesProblem(BSeriesSettings settings)
    {
        InvalidSettingsException.ThrowIfAny(settings.Check());
        this.settings = settings;
        water = new Water(
            settings.AdvanceSpeed, settings.Density, settings.ReynoldsCorrection ? settings.KinematicViscosity : null);
        Shape = new ProblemShape(
            [.. Variables()], BSeriesSettings.Goals.Named(settings.Objectives), [.. Constraints()], Outputs);
        string[] names = [.. Outputs.Select(output => output.Name), BSeriesSettings.CavitationMargin];
        results = new ValueLayout(IsPenalised ? [.. names, LoadError] : names);
    }

    public static ProblemKind Kind { get; } = ProblemKind.Of<BSeriesSettings>(
        "b-series",
        revision: 1,
        "A Wageningen B-series propeller for a given thrust or power (Suen and Kouh 1999).",
        settings => new BSeriesProblem(settings));

    public override ProblemShape Shape { get; }

    private bool IsPenalised => settings.Load == LoadHandling.Penalty;

    public override Outcome Evaluate(NamedValues design)
    {
        var propeller = PropellerOf(design);
        if (Operate(propeller, design) is not { } point)
            return Outcome.Failed("no-operating-point", "No advance ratio within the series' range gives this load.");

        var openWater = point.OpenWater;
        var kellerAreaRatio = point.KellerAreaRatio(settings.PressureAboveVapour, settings.KellerMargin);
        // Past zero thrust the ratio of two small or negative coefficients means nothing, and could beat any propeller.
        var efficiency = openWater is { ThrustCoefficient: > 0, TorqueCoefficient: > 0, Efficiency: < 1 }
            ? openWater.Efficiency
            : 0;
        double[] figures =
        [
            point.Diameter,
            settings.Rpm ?? design.Find("rpm") ?? 60 * point.RevolutionsPerSecond,
            point.Thrust,
            point.DeliveredPower,
            point.Torque,
            openWater.AdvanceRatio,
            openWater.ThrustCoefficient,
            openWater.TorqueCoefficient,
            efficiency,
            kellerAreaRatio,
            propeller.AreaRatio - kellerAreaRatio, LoadRatio(point) - 1,
        ];
        return new Outcome(results.With(figures[..results.Names.Count]));
    }

    public override IReadOnlyList<Picture> Draw(NamedValues design)
    {
        var propeller = PropellerOf(design);
        return Operate(propeller, design) is { } point
            ? [BSeriesPictures.Blade(propeller, point), BSeriesPictures.OpenWater(propeller, point)]
            : [];
    }

    private BSeriesPropeller PropellerOf(NamedValues design) =>
        new((int)(design.Find("blades") ?? settings.Blades[0]), design["pitchRatio"], design["areaRatio"]);

    private BSeriesOperation? Operate(BSeriesPropeller propeller, NamedValues design)
    {
        if (IsPenalised)
        {
            return new BSeriesOperation(
                propeller, water, settings.Diameter ?? design["diameter"], (settings.Rpm ?? design["rpm"]) / 60);
        }

        return LoadMatching.Match(advanceRatio => AtAdvanceRatio(propeller, advanceRatio), LoadRatio);
    }

    /// <summary>Whichever of diameter and rpm is not given follows from J = V / nD.</summary>
    private BSeriesOperation AtAdvanceRatio(BSeriesPropeller propeller, double advanceRatio)
    {
        if (settings.Diameter is { } diameter)
            return new BSeriesOperation(propeller, water, diameter, water.AdvanceSpeed / (advanceRatio * diameter));

        var rpm = settings.Rpm!.Value;
        return new BSeriesOperation(propeller, water, 60 * water.AdvanceSpeed / (advanceRatio * rpm), rpm / 60);
    }

    private double LoadRatio(BSeriesOperation point) =>
        settings.Thrust is { } thrust ? point.Thrust / thrust : point.DeliveredPower / settings.DeliveredPower!.Value;

    /// <summary>The ranges of Table 3.</summary>
    private IEnumerable<Variable> Variables()
    {
        yield return Variable.Continuous(
            "pitchRatio", BSeriesPropeller.LeastPitchRatio, BSeriesPropeller.GreatestPitchRatio);
        yield return Variable.Continuous("areaRatio", settings.MinAreaRatio, BSeriesPropeller.GreatestAreaRatio);
        if (settings.Blades is [var fewest, var most])
            yield return Variable.Integer("blades", fewest, most);
        if (IsPenalised)
        {
            yield return settings.Diameter is null
                ? Variable.Continuous("diameter", 0.5, 10, "m")
                : Variable.Continuous("rpm", 100, 1000);
        }
    }

    /// <summary>Equations 8 to 10, and in the penalty form equation 13.</summary>
    private IEnumerable<Constraint> Constraints()
    {
        yield return Constraint.AtLeast(BSeriesSettings.CavitationMargin, 0);
        yield return Constraint.Between("thrustCoefficient", 0, 1.6) with { Scale = 0.1 };
        yield return Constraint.Between("torqueCoefficient", 0, 0.16) with { Scale = 0.01 };
        if (settings.MaxDiameter is { } maxDiameter)
            yield return Constraint.AtMost("diameter", maxDiameter, "m");
        if (IsPenalised)
        {
            yield return Constraint.Between(LoadError, -settings.LoadTolerance, settings.LoadTolerance) with
            {
                Scale = 1,
            };
        }
    }
}
