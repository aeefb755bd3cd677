using Provenance.Evolution.Decisions;

namespace Provenance.Studies.Lifecycle.Running;

/// <summary>Tells when a simulator seems never to work. It goes by the order of variants, so timing cannot change where a study stops.</summary>
/// <param name="giveUpAfter">Null where no number of failures stops the study.</param>
/// <param name="start">The evaluations before this run, which gets a chance of its own.</param>
internal sealed class FailureWatch(int? giveUpAfter, int start, bool anySucceeded)
{
    private readonly int verdictAt = giveUpAfter is { } count ? (start / count + 1) * count : int.MaxValue;
    private bool isCleared = anySucceeded || giveUpAfter is null;
    private int evaluations = start;

    /// <summary>No later variant is recorded until one has succeeded.</summary>
    public int LastVariant => isCleared ? int.MaxValue : verdictAt;

    public bool AllFailed => !isCleared && evaluations > 0;

    public bool GivesUp => !isCleared && evaluations >= verdictAt;

    public void Apply(Decision decision)
    {
        if (decision is VariantEvaluated evaluated)
        {
            evaluations++;
            isCleared |= evaluated.Failure is null;
        }
    }
}
