namespace Provenance.Marine.Studies.Papers.Reproducing;

/// <summary>
/// A published study that can be rerun. A new one is a class like this and a line in <c>PaperCatalog</c>.
/// </summary>
internal abstract class Paper
{
    /// <summary>What <c>provenance papers NAME</c> calls it.</summary>
    public abstract string Name { get; }

    public abstract string Citation { get; }

    /// <summary>Each input that the paper omits and each fitted constant, in a sentence or two.</summary>
    public abstract IReadOnlyList<string> Assumptions { get; }

    public abstract IEnumerable<PaperTable> Reproduce(Reruns reruns);
}
