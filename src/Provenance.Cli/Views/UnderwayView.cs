using Provenance.Cli.Shell;
using Provenance.Studies.Model;

namespace Provenance.Cli.Views;

/// <summary>The evaluations that run, wait or have finished out of turn.</summary>
internal static class UnderwayView
{
    private const int RowsOfEachState = 10;

    public static void Underway(this Terminal terminal, Underway underway)
    {
        terminal.Heading($"Not yet in the record: {UnderwayWords.Brief(underway)}");
        if (underway.Notice is { } notice)
            terminal.Paragraph(notice);

        var shown = underway.Evaluations.GroupBy(evaluation => evaluation.State).SelectMany(alike => alike.Take(RowsOfEachState)).ToList();
        terminal.Fields(shown.Select(evaluation => ($"variant {evaluation.Variant}", Describe(evaluation))));
        if (underway.Running + underway.Waiting + underway.Finished - shown.Count is > 0 and var more)
            terminal.Faint($"and {more:N0} more");
    }

    private static string Describe(PendingEvaluation evaluation)
    {
        var time = UnderwayWords.Duration(evaluation.Seconds ?? 0);
        var state = evaluation.State switch
        {
            EvaluationState.Running => $"running for {time}{(evaluation.Machine is { } machine ? $" on {machine}" : "")}",
            EvaluationState.Finished => $"finished in {time}",
            _ => "waiting",
        };
        return evaluation.Note is { } note ? $"{state}: {note.ReplaceLineEndings(" ")}" : state;
    }
}
