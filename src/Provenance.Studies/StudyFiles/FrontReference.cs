using System.ComponentModel;

namespace Provenance.Studies.StudyFiles;

/// <summary>An entry of <c>start</c> that stands for the front of a stored study.</summary>
public sealed record FrontReference
{
    [Description("Its id, the start of its id, or its name.")]
    public required string Study { get; init; }

    [Description("The front as it stood after this many evaluations.")]
    public int? At { get; init; }

    [Description("These variants, in place of the front.")]
    public IReadOnlyList<int>? Variants { get; init; }

    [Description("The variant that was last chosen there, in place of the front.")]
    public bool Chosen { get; init; }

    [Description("Take over their results too, rather than evaluate them again.")]
    public bool Results { get; init; }
}
