using Provenance.Cli.Shell;
using Provenance.Studies.Model;

namespace Provenance.Cli.Commands;

/// <summary>How commands write files.</summary>
internal static class OutputFiles
{
    /// <summary>The file that was named; or the one of the usual name, here or in the folder that was named.</summary>
    public static string PathFor(string? named, string usual) => named switch
    {
        null => usual,
        "" => throw new BadInputException("--output needs the path of a file or a folder."),
        _ => Directory.Exists(named) || Path.EndsInDirectorySeparator(named) ? Path.Combine(named, usual) : named,
    };

    /// <summary>For files that people go on to edit: if any one is there already with other content, none is written.</summary>
    /// <param name="files">The text of each, by its path.</param>
    public static async Task WriteNew(IReadOnlyDictionary<string, string> files, CancellationToken cancel)
    {
        foreach (var (path, text) in files)
        {
            if (Directory.Exists(path) || (File.Exists(path) && await File.ReadAllTextAsync(path, cancel) != text))
                throw new BadInputException($"{path} exists, and was left as it is. Name another place with --output.");
        }
        foreach (var (path, text) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            await File.WriteAllTextAsync(path, text, cancel);
        }
    }

    /// <summary>A file gets its name only when it is whole, so a failure leaves an earlier one of that name as it was.</summary>
    public static async Task WriteWhole(string path, Func<Stream, Task> write)
    {
        if (path.Length == 0 || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new BadInputException($"\"{path}\" cannot be written: its folder does not exist.");

        // A device, a pipe or a link must be written to, not replaced; the first two have no length.
        var draft = new FileInfo(path) is { Exists: true } old && (old.Length == 0 || old.LinkTarget is not null) ? path : $"{path}.{Guid.NewGuid():N}.part";
        try
        {
            await using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write))
                await write(stream);
            if (draft != path)
                File.Move(draft, path, overwrite: true);
        }
        finally
        {
            if (draft != path && File.Exists(draft))
                File.Delete(draft);
        }
    }

    /// <summary>For an option that names a file to write, and may be left out.</summary>
    public static async Task WriteIfNamed(this Invocation cli, string? path, Func<Stream, Task> write)
    {
        if (path is null)
            return;
        await WriteWhole(path, write);
        cli.Terminal.Aside($"Wrote {path}");
    }
}
