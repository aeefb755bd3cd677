using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Provenance.Studies.Tests.Installing;

/// <summary>Packing is slow, so the tests that need the packages share them.</summary>
[CollectionDefinition]
public sealed class Packed : ICollectionFixture<Packages>;

/// <summary>What <c>dotnet pack</c> gives at the root of a fresh clone. The clone is then deleted, so nothing can lean on it.</summary>
public sealed class Packages : IAsyncLifetime
{
    private readonly Scratch folder = new();
    private ManualPrograms? programs;

    /// <summary>One that NuGet cannot have cached.</summary>
    public string Version { get; } = $"0.0.0-test{Guid.NewGuid():N}";

    public string Feed => folder["feed"];

    public ManualPrograms Programs => programs ??= new ManualPrograms(this, folder["programs"]);

    public static ProcessStartInfo Start(string folder, string program, params IEnumerable<string> arguments) => new(program, arguments)
    {
        WorkingDirectory = folder,
        Environment = { ["DOTNET_ROOT"] = Path.GetFullPath("../../..", RuntimeEnvironment.GetRuntimeDirectory()), ["MSBUILDDISABLENODEREUSE"] = "1" },
    };

    public static async Task<Finished> Run(string folder, string program, params IEnumerable<string> arguments) =>
        (await Executable.Run(Start(folder, program, arguments))).Succeeded();

    public async ValueTask InitializeAsync()
    {
        // The origin is made of the files as they stand, so that changes are tested before they are committed.
        string[] origin = [$"--git-dir={folder["origin"]}", "--work-tree=.", "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgSign=false"];
        await Run(folder.Path, "git", "init", "--bare", "origin");
        await Run(Repository.Root, "git", [.. origin, "add", "--all"]);
        await Run(Repository.Root, "git", [.. origin, "commit", "--no-verify", "--message", "The checkout"]);
        await Run(folder.Path, "git", "clone", new Uri(folder["origin"]).AbsoluteUri, "clone");

        // The build of the tests has run the analyzers.
        using var pack = new Executable(Start(folder["clone"], "dotnet", "pack", "--output", Feed, $"-p:Version={Version}", "-p:RunAnalyzers=false"));
        (await pack.Finish(4 * Eventually.Patience)).Succeeded();
        Directory.Delete(folder["clone"], recursive: true);
    }

    public ValueTask DisposeAsync()
    {
        folder.Dispose();
        return ValueTask.CompletedTask;
    }
}
