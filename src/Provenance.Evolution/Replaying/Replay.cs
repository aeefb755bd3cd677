using System.Text.Json;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;

namespace Provenance.Evolution.Replaying;

/// <summary>The first event at which a record is not what its seed and results lead to.</summary>
public sealed record Divergence(int Event, string Message);

/// <summary>
/// Compares each recorded line with the decision that its <see cref="Predictor"/> takes there, byte for byte. Lines are
/// fed one at a time, so a record of any length needs little memory. The predictor may run ahead on another thread.
/// </summary>
public sealed class Replay(Catalog<AlgorithmKind> algorithms) : IDisposable
{
    private readonly HashChain chain = new();
    private Decision? due;

    public Predictor Predictor { get; } = new(algorithms);

    /// <summary>How many lines were found sound.</summary>
    public int Events { get; private set; }

    /// <summary>How many of them were evaluations.</summary>
    public int Evaluations { get; private set; }

    public string Fingerprint => chain.Head;

    /// <returns>Null if the line is the next decision.</returns>
    public Divergence? Check(Prediction prediction)
    {
        if (prediction is not (var line, { } decision, _, _))
            return new Divergence(Events + 1, prediction.Fault!);

        using var loan = CanonicalWriter.Borrow(out var json);
        try
        {
            var replayed = json.Decision(decision).Written;
            if (!line.Span.SequenceEqual(replayed) && JsonDifference.Between(CanonicalJson.Of(line), replayed.ToArray()) is { } difference)
                return new Divergence(Events + 1, Explain(decision, difference));
            chain.Add(replayed);
        }
        catch (JsonException fault)
        {
            return new Divergence(Events + 1, Unreadable(fault));
        }
        Events++;
        if (decision is VariantEvaluated)
            Evaluations++;
        due = prediction.Next;
        return null;
    }

    /// <returns>Null if a record may end here.</returns>
    public Divergence? Finish() =>
        Events == 0 ? new Divergence(1, "The record is empty.")
        : due is not null ? new Divergence(Events + 1, $"The record ends where a {due.Type} must follow.")
        : null;

    public void Dispose() => chain.Dispose();

    internal static string Unreadable(Exception fault) => $"It cannot be read or replayed. {fault.Message}";

    private static string Explain(Decision decision, JsonDifference difference) => (decision, difference.Path) switch
    {
        (_, "type") => $"It is a {difference.Recorded}, where replay takes a {difference.Replayed}.",
        (VariantEvaluated or StudyRevised or IIntervention, "checksum") =>
            $"This {decision.Type} does not match its checksum, so it was changed after it was recorded.",
        _ => $"In this {decision.Type}, {difference.Path} is {difference.Recorded} in the record and {difference.Replayed} in the replay.",
    };
}
