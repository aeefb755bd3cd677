using System.Diagnostics;
using System.Formats.Tar;

namespace Provenance.Benchmarks.Store;

/// <summary>The executable as <c>dotnet publish</c> gives it to users: the checkout's, and that of release 1 from its history.</summary>
internal static class Checkout
{
    private const string ReleaseOneCommit = "8fbd307";

    private static readonly Lazy<Task<string>> Current = new(() => Publish(Repository.Root, "published"));
    private static readonly Lazy<Task<string>> First = new(PublishReleaseOne);

    public static Task<string> Executable => Current.Value;

    public static Task<string> ReleaseOne => First.Value;

    public static async Task<Measured> Provenance(params IEnumerable<string> arguments) =>
        await Bench.Measure(new ProcessStartInfo(await Executable, [.. arguments, "--json"]));

    /// <param name="cores">Such as "0,1". A private database that the command starts is held to them too.</param>
    public static async Task<Measured> ProvenanceOn(string cores, params IEnumerable<string> arguments) =>
        await Bench.Measure(new ProcessStartInfo("taskset", ["--cpu-list", cores, await Executable, .. arguments, "--json"]));

    private static async Task<string> Publish(string source, string name)
    {
        var folder = Path.Combine(AppContext.BaseDirectory, name);
        await Bench.Measure(new ProcessStartInfo("dotnet", ["publish", Path.Combine(source, "src/Provenance.Cli"), "-o", folder, "--disable-build-servers"]));
        return Path.Combine(folder, "provenance");
    }

    private static async Task<string> PublishReleaseOne()
    {
        var published = Path.Combine(AppContext.BaseDirectory, ReleaseOneCommit, "provenance");
        if (File.Exists(published))
            return published;

        var source = Directory.CreateTempSubdirectory("provenance-");
        try
        {
            var archive = Path.Combine(source.FullName, "source.tar");
            await Bench.Measure(new ProcessStartInfo("git", ["-C", Repository.Root, "archive", "--output", archive, ReleaseOneCommit]));
            await TarFile.ExtractToDirectoryAsync(archive, source.FullName, overwriteFiles: false);
            return await Publish(source.FullName, ReleaseOneCommit);
        }
        finally
        {
            source.Delete(recursive: true);
        }
    }
}
