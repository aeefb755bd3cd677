using Provenance.Evolution.Sensitivity;
using Provenance.Evolution.Surrogates;

namespace Provenance.Studies.Queries.Sensitivity;

/// <summary>Extended FAST's indices: from the true evaluations of an <c>efast</c> study, and from a surrogate of any other. Nothing is stored.</summary>
/// <param name="Surrogate">The model to fit; by default Kriging. Naming one makes an <c>efast</c> study use it too.</param>
public sealed record GetSensitivity(string Study, SurrogateModel? Surrogate = null) : IRequest<SensitivityReport>;

/// <param name="Predicted">True if the indices rest on a surrogate's predictions rather than on true evaluations.</param>
/// <param name="Evaluations">The true evaluations that the indices rest on: those along the curves, or those that the surrogate was fitted to.</param>
/// <param name="Samples">The designs on each search curve.</param>
/// <param name="Rounds">The curves for each variable.</param>
/// <param name="Bridged">The failed evaluations along the curves, which took values from their neighbours.</param>
public sealed record SensitivityReport(
    Guid Study, bool Predicted, int Evaluations, int Samples, int Rounds, int Bridged, IReadOnlyList<QuantitySensitivity> Quantities);

/// <param name="Quantity">An objective or a constraint.</param>
/// <param name="Variance">Over the whole space of the study.</param>
public sealed record QuantitySensitivity(string Quantity, double Variance, IReadOnlyList<SensitivityIndex> Indices)
{
    /// <summary>Beyond this error a quarter of the variance is unexplained, which is as much as a large index.</summary>
    private const double TrustedError = 0.5;

    /// <summary>The surrogate that predicted it.</summary>
    public SurrogateModel? Model { get; init; }

    /// <summary>That surrogate's five-fold cross-validation error, over the samples' standard deviation.</summary>
    public double? Error { get; init; }

    /// <summary>False where that error is above 0.5: run the analysis on true evaluations instead.</summary>
    public bool Trusted => !(Error > TrustedError);
}
