using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Provenance.Studies.Model;

/// <summary>A run ends at the first of these that is reached. The rule is outside the fingerprint.</summary>
public sealed record StopRule
{
    public const int DefaultEvaluations = 5000;
    public const double DefaultTolerance = 1e-4;

    [Description("True evaluations in all, failed and reused ones included."), Range(1, Limits.Evaluations)]
    public int? Evaluations { get; init; }

    [Description("Generations in all, the first included."), Range(1, Limits.Evaluations)]
    public int? Generations { get; init; }

    [Description("Seconds for each run or resumption. Evaluations that are under way then may finish.")]
    [Range(0, 1e9, MinimumIsExclusive = true)]
    public double? Seconds { get; init; }

    [Description("Stop when the front has not improved over this many generations."), Range(1, 1_000_000)]
    public int? StalledGenerations { get; init; }

    [Description("The gain that counts as improving, as a share of the present front's scale. By default 0.0001."), Range(0, 1.0)]
    public double? Tolerance { get; init; }

    internal StopRule OrDefault() =>
        this is { Evaluations: null, Generations: null, Seconds: null, StalledGenerations: null }
            ? this with { Evaluations = DefaultEvaluations }
            : this;
}
