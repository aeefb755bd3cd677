namespace Provenance.Studies.Model;

public enum StreamKind
{
    Decisions,
    Journal,
}
