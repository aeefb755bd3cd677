using Provenance.Studies.Tests.Folders.Planted.Inner;

namespace Provenance.Studies.Tests.Folders.Planted;

/// <summary>One half of a cycle that is here for the test to find.</summary>
internal sealed class Caller
{
    public static Func<Task<int>> Later() => async () =>
    {
        await Task.Yield();
        return Callee.Count();
    };
}
