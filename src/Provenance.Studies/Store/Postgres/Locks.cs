namespace Provenance.Studies.Store.Postgres;

/// <summary>The first of the two numbers of each kind of advisory lock.</summary>
internal static class Locks
{
    public const int Schema = 0x50524F00;
    public const int Driver = Schema + 1;
    public const int Submission = Schema + 2;
}
