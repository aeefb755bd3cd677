using System.Text.Json;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;
using Provenance.Studies.Model;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>What a simulator is given on standard input, and what its ending means. Safe across threads.</summary>
internal sealed class CommandProtocol(Launch launch, ProblemShape shape)
{
    private const int CauseCharacters = 600;

    private readonly ResultText results = new(shape);
    private readonly Appraiser appraiser = new(shape);

    public byte[] InputFor(Newborn variant, string place) => launch.Stdin is { } file
        ? File.ReadAllBytes(Path.Combine(place, file))
        : [.. JsonSerializer.SerializeToUtf8Bytes(new { Variant = variant.Number, variant.Variables }, Wire.Options), (byte)'\n'];

    /// <summary>A failure that the simulator itself reports is final, since another attempt would only repeat it.</summary>
    public (Outcome Outcome, bool IsFinal) Judge(Ending ending, string place)
    {
        var lastWords = OutputTail.Last(string.IsNullOrWhiteSpace(ending.Errors) ? ending.Output : ending.Errors, CauseCharacters);
        if (ending.Status is not { } status)
            return (Outcome.Failed(Failures.TimedOut, $"It was ended after {launch.TimeoutSeconds} s. {lastWords}".TrimEnd()), false);

        var read = launch.Results is { } file ? results.OfFile(Path.Combine(place, file), file) : results.OfLastLine(ending.Output);
        if (read.Failure is not (null or Failures.MissingValue))
            return (read, true);
        if (status != 0)
            return (Outcome.Failed(Failures.Crashed, $"It ended with exit status {status}. {lastWords}".TrimEnd()), false);

        var vetted = appraiser.Vet(read);
        return vetted.Failure is null
            ? (vetted, true)
            : (vetted with { Detail = $"{vetted.Detail} {OutputTail.Last(ending.Errors, CauseCharacters)}".TrimEnd() }, false);
    }
}
