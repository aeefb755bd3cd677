namespace Provenance.Marine.Panels;

public enum PanelFailure
{
    BadMesh,
    NoConvergence,
}

/// <summary>The panel method has no answer for this shape and flow. The message is the cause, as a clause.</summary>
public sealed class PanelMethodException(PanelFailure failure, string cause) : Exception(cause)
{
    public PanelFailure Failure { get; } = failure;
}
