namespace Provenance.Studies.Model;

/// <summary>The evaluations that a study has asked for and not yet recorded. It is a second old at most, and no part of the record.</summary>
/// <param name="Waiting">For a free slot, or to be tried again.</param>
/// <param name="Finished">Out of turn: their results are in the journal, and wait for those of earlier variants.</param>
/// <param name="Evaluations">Those that run, then those that wait, then those that have finished; up to 1,024 of each.</param>
public sealed record Underway(int Running, int Waiting, int Finished, IReadOnlyList<PendingEvaluation> Evaluations)
{
    /// <summary>Until the stop rule is met, at this run's pace so far. Left out where that cannot be told.</summary>
    public double? SecondsLeft { get; init; }

    /// <summary>Why no further evaluation starts for now, and what the study waits for.</summary>
    public string? Notice { get; init; }

    /// <summary>The run ends when the evaluations that run have finished.</summary>
    public bool IsStopping { get; init; }
}

public sealed record PendingEvaluation(int Variant, EvaluationState State)
{
    /// <summary>How long it has run, or how long it took.</summary>
    public double? Seconds { get; init; }

    /// <summary>The worker that runs it.</summary>
    public string? Machine { get; init; }

    /// <summary>Its latest line of output, why it waits, or its result.</summary>
    public string? Note { get; init; }
}

public enum EvaluationState
{
    Running,
    Waiting,
    Finished,
}
