using Provenance.Evolution.Settings;
using Provenance.Studies.Model;

namespace Provenance.Studies.Evaluators.Results;

/// <summary>Dakota's results file: a value for each function in order, each with or without a label.</summary>
internal static class DakotaResults
{
    public static bool SaysFailed(string text) => text.TrimStart().StartsWith("fail", StringComparison.OrdinalIgnoreCase);

    /// <summary>By their labels if those are the functions' names, and otherwise by their order.</summary>
    /// <exception cref="Model.BadInputException">There are too few or too many, or labels and order disagree.</exception>
    public static List<ResultOrigin> Read(SolverOutput output, IReadOnlyList<string> functions)
    {
        var values = Values(output);
        if (values.Count != functions.Count)
        {
            throw output.Refuse(
                values.LastOrDefault()?.Line ?? 1,
                $"The number of values is {values.Count}, where {functions.Count} were asked for: {string.Join(", ", functions)}.");
        }

        var labelled = values.ConvertAll(value => Suggestion.Match(value.Name, functions));
        var names = functions.All(labelled.Contains) ? labelled.OfType<string>().ToList() : functions;
        var origins = new List<ResultOrigin>();
        foreach (var (value, label, name) in values.Zip(labelled, names))
        {
            if (label is not null && label != name)
                throw output.Refuse(value.Line, $"The value in the place of \"{name}\" is labelled \"{label}\".");
            origins.Add(output.Decide(name, [value with { Name = name }]));
        }
        return origins;
    }

    private static List<Mention> Values(SolverOutput output)
    {
        var words = output.Lines.SelectMany(
            (line, i) => CellSplitter.Split(line, CellSplitter.Spaces).Select(word => (Line: i + 1, Text: word)));
        var values = new List<Mention>();
        // Derivatives follow in brackets, and were not asked for.
        foreach (var (line, text) in words.TakeWhile(word => !word.Text.StartsWith('[')))
        {
            if (SolverNumber.Resembles(text))
                values.Add(new Mention("", line, text));
            else if (values is [.., { Name: "" } last] && last.Line == line)
                values[^1] = last with { Name = text };
            else
                throw output.Refuse(line, $"{Suggestion.Quote(text)} stands where a number is expected.");
        }
        return values;
    }
}
