namespace Provenance.Studies.Tests.Folders.Planted.Inner;

/// <summary>The other half, which names <see cref="Caller"/> only as a type argument.</summary>
internal static class Callee
{
    public static int Count() => Array.Empty<Caller>().Length;
}
