using System.Text.Json;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>What a simulator is given on standard input, and what its ending means. Safe across threads.</summary>
internal sealed class CommandProtocol(Launch launch, ProblemShape shape)
{
    private const int CauseCharacters = 600;

    private readonly ResultReader reader = new(launch, shape);
    private readonly Appraiser appraiser = new(shape);

    /// <summary>Of the ending that was judged last.</summary>
    public IReadOnlyList<ResultOrigin> LastOrigins { get; private set; } = [];

    /// <summary>The variables that the protocol adds to the program's environment.</summary>
    public Dictionary<string, string> Environment() => launch.SpeaksDakota()
        ? new() { ["DAKOTA_PARAMETERS_FILE"] = launch.ParametersFile(), ["DAKOTA_RESULTS_FILE"] = launch.ResultsFile()! }
        : [];

    public byte[] InputFor(Newborn variant, string place)
    {
        if (launch.Stdin is { } file)
            return File.ReadAllBytes(Path.Combine(place, file));
        if (launch.SpeaksDakota())
            return [];

        var variables = launch.ChoicesAsNumbers == true ? WithNumbers(variant.Variables) : (object)variant.Variables;
        var design = new { Variant = variant.Number, Variables = variables };
        return [.. JsonSerializer.SerializeToUtf8Bytes(design, Wire.Options), (byte)'\n'];
    }

    /// <summary>A failure that the simulator itself reports is final, since another attempt would only repeat it.</summary>
    /// <exception cref="TryLaterException">The simulator says so.</exception>
    public (Outcome Outcome, bool IsFinal) Judge(Ending ending, string place)
    {
        LastOrigins = [];
        var lastWords = OutputTail.Last(string.IsNullOrWhiteSpace(ending.Errors) ? ending.Output : ending.Errors, CauseCharacters);
        if (ending.Status is not { } status)
            return (Outcome.Failed(Failures.TimedOut, $"It was ended after {launch.TimeoutSeconds} s. {lastWords}".TrimEnd()), false);

        var (read, origins) = reader.Read(place, ending.Output);
        if (read.Failure == TryLaterException.Failure)
            throw new TryLaterException($"It reported \"{read.Failure}\". {read.Detail}".TrimEnd());
        if (status == TryLaterException.ExitStatus)
            throw new TryLaterException($"It ended with exit status {status}, which means \"try later\". {lastWords}".TrimEnd());
        if (read.Failure is not (null or Failures.MissingValue))
            return (read, true);
        if (!(launch.OkExitCodes ?? [0]).Contains(status))
            return (Outcome.Failed(Failures.Crashed, $"It ended with exit status {status}. {lastWords}".TrimEnd()), false);

        LastOrigins = origins;
        var vetted = appraiser.Vet(read);
        return vetted.Failure is null
            ? (vetted, true)
            : (vetted with { Detail = $"{vetted.Detail}\n{OutputTail.Last(ending.Errors, CauseCharacters)}".TrimEnd() }, false);
    }

    private static Dictionary<string, object> WithNumbers(NamedValues design)
    {
        object ValueAt(int position) => design.LabelAt(position) switch
        {
            null => design[position],
            var label when Scalars.TryNumber(label, out var number) => number,
            var label => label,
        };

        return design.Layout.Names.Index().ToDictionary(each => each.Item, each => ValueAt(each.Index));
    }
}
