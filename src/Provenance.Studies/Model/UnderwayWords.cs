using Provenance.Evolution.Audit;
using Provenance.Evolution.Designs;

namespace Provenance.Studies.Model;

/// <summary>Work under way, in the words that the commands, the journal and the page share.</summary>
public static class UnderwayWords
{
    private const int MostNamed = 8;

    public static string Duration(double seconds) => seconds switch
    {
        < 10 => $"{seconds:0.##} s",
        < 120 => $"{seconds:0} s",
        < 2 * 3600 => $"{seconds / 60:0} min",
        < 48 * 3600 => $"{seconds / 3600:0.#} h",
        _ => $"{seconds / 86_400:0.#} days",
    };

    /// <summary>As in "1 running, 7 finished out of turn, about 20 s left".</summary>
    public static string Brief(Underway underway)
    {
        string?[] parts =
        [
            underway.Running > 0 ? $"{underway.Running:N0} running" : null,
            underway.Waiting > 0 ? $"{underway.Waiting:N0} waiting" : null,
            underway.Finished > 0 ? $"{underway.Finished:N0} finished out of turn" : null,
            underway.SecondsLeft is { } left ? $"about {Duration(Math.Ceiling(left))} left" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    /// <summary>To follow "Variant 7".</summary>
    /// <param name="state">Null once it is in the record.</param>
    public static string Standing(EvaluationState? state, string? failure) => state switch
    {
        EvaluationState.Running => "is running",
        EvaluationState.Waiting => "is waiting",
        EvaluationState.Finished => $"{(failure is null ? "has finished" : $"failed ({failure})")}, and is not yet in the record",
        _ => failure is null ? "was evaluated" : $"failed ({failure})",
    };

    public static string Results(NamedValues results) => string.Join(", ", results.Pairs.Select(result => $"{result.Name} {Words.Figure(result.Number)}"));

    /// <summary>As in "variants 1 and 2".</summary>
    public static string Variants(IReadOnlyCollection<int> numbers)
    {
        var named = numbers.Order().Take(MostNamed).Select(number => $"{number}").ToList();
        if (numbers.Count > MostNamed)
            named.Add($"{numbers.Count - MostNamed:N0} more");
        return $"{(numbers.Count == 1 ? "variant" : "variants")} {Words.List(named)}";
    }

    /// <summary>As in "2 evaluations (variants 1 and 2, up to 3 min into the work)".</summary>
    internal static string Work(IReadOnlyCollection<PendingEvaluation> running)
    {
        var longest = Duration(Math.Ceiling(running.Max(evaluation => evaluation.Seconds ?? 0)));
        var variants = Variants([.. running.Select(evaluation => evaluation.Variant)]);
        return $"{Words.Count(running.Count, "evaluation")} ({variants}, {(running.Count == 1 ? "" : "up to ")}{longest} into the work)";
    }
}
