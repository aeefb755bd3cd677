namespace Provenance.Studies.Evaluators;

/// <summary>
/// An attempt met the world's trouble, such as a full queue or a missing licence, and so says nothing of its design.
/// It is an <see cref="IOException"/>, as a full disk is, since neither is ever recorded as a result.
/// </summary>
/// <param name="cause">A sentence for the user, such as "Slurm refused the job: …".</param>
internal sealed class TryLaterException(string cause) : IOException(cause)
{
    /// <summary>EX_TEMPFAIL of sysexits.h.</summary>
    public const int ExitStatus = 75;

    /// <summary>The kind of failure by which a simulator's results, a worker or a tell say the same.</summary>
    public const string Failure = "try-later";
}
