namespace Provenance.Studies.Tests.Support;

/// <summary>The files of the checkout.</summary>
public static class Repository
{
    private const string Update = "PROVENANCE_UPDATE_SNAPSHOTS";

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string file) => Path.Combine(Root, file);

    /// <summary>Holds a file of the checkout to what the code gives now.</summary>
    /// <param name="pinned">It must never change: it can be written once, and only deleting it lets it be written again.</param>
    public static void AssertHolds(string file, string actual, bool pinned = false)
    {
        var path = PathOf(file);
        if (Environment.GetEnvironmentVariable(Update) == "1" && !(pinned && File.Exists(path)))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, actual);
        }
        Assert.True(File.Exists(path), $"{file} is missing. Run this test with {Update}=1 to write it.");
        Assert.True(File.ReadAllText(path) == actual, pinned
            ? $"{file} is pinned, and the code now gives {actual.Trim()}. A changed result needs a new revision."
            : $"{file} has drifted from the code. Run this test with {Update}=1, and review the change.");
    }

    private static string FindRoot(string folder) => File.Exists(Path.Combine(folder, "Provenance.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
