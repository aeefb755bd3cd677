using System.Runtime;

namespace Provenance.Cli.Shell;

/// <summary>
/// The list of methods that a command needed last time, which .NET then compiles on a second core before they are called.
/// Half of a command's start is compiling, even in a ReadyToRun build, which lacks most instances of generic code.
/// </summary>
internal sealed class StartupProfile : IDisposable
{
    private readonly string kept;

    /// <summary>.NET reads and writes one file, in place. Commands that run at once would garble it, so each has a copy.</summary>
    private readonly string own;

    private StartupProfile(string kept)
    {
        this.kept = kept;
        own = $"{kept}.{Path.GetRandomFileName()}";
    }

    /// <summary>Null for --help, and where there is no cache to write to; the command is then only slower.</summary>
    public static StartupProfile? Start(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var cache = Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } named
            ? named
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache");
        if (parsed.Action != command.Action || !Path.IsPathRooted(cache))
            return null;

        var folder = Path.Combine(cache, "provenance");
        var profile = new StartupProfile(Path.Combine(folder, $"{command.Name}.jit"));
        var started = Try(() =>
        {
            Directory.CreateDirectory(folder);
            if (File.Exists(profile.kept))
                File.Copy(profile.kept, profile.own);
            ProfileOptimization.SetProfileRoot(folder);
            ProfileOptimization.StartProfile(Path.GetFileName(profile.own));
        });
        // It has been read, and a command that is killed should leave nothing behind.
        Try(() => File.Delete(profile.own));
        return started ? profile : null;
    }

    /// <summary>For a command that did its work. One that was refused needed too little to be a guide.</summary>
    public void Keep()
    {
        ProfileOptimization.StartProfile(null);
        if (File.Exists(own))
            Try(() => File.Move(own, kept, overwrite: true));
    }

    public void Dispose()
    {
        ProfileOptimization.StartProfile(null);
        Try(() => File.Delete(own));
    }

    private static bool Try(Action onFiles)
    {
        try
        {
            onFiles();
            return true;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
