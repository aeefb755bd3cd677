using Provenance.Studies.Model;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>A file, folder or link that goes into each working folder.</summary>
/// <param name="Name">Its path from the study file.</param>
/// <param name="Link">For a link that stays one, where it leads from its own folder.</param>
internal sealed record CopiedFile(string Name, bool IsFolder, string? Link = null);

/// <summary>Lists what a launch's "files" hold, as they are now.</summary>
internal sealed class CopiedFiles(Launch launch, string folder)
{
    /// <summary>More folders than this within each other mean that links lead round in a circle.</summary>
    private const int Deepest = 32;

    /// <exception cref="BadInputException">A link leads nowhere, or round in a circle.</exception>
    public IEnumerable<CopiedFile> All() => (launch.Files ?? []).SelectMany(name => Walk(name, depth: 0));

    /// <summary>Whether the path is one of the listed ones, or lies in one.</summary>
    public bool Holds(string path) => (launch.Files ?? []).Select(Beside).Any(listed => path == listed || IsWithin(path, listed));

    public bool IsInListedFolder(string path) => (launch.Files ?? []).Select(Beside).Any(listed => IsWithin(path, listed));

    private static bool IsWithin(string path, string parent) =>
        path.StartsWith(parent + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    private string Beside(string name) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Combine(folder, name)));

    private IEnumerable<CopiedFile> Walk(string name, int depth)
    {
        var path = Beside(name);
        var isFolder = Directory.Exists(path);
        if (new FileInfo(path).LinkTarget is { } link)
        {
            // A link out of the copy would let evaluations write to the user's file, so what it leads to is copied.
            var target = Path.TrimEndingDirectorySeparator(Path.GetFullPath(link, Path.GetDirectoryName(path)!));
            if (Holds(target) && !OperatingSystem.IsWindows())
                return [new(name, isFolder, Path.GetRelativePath(Path.GetDirectoryName(path)!, target))];
            if (!isFolder && File.ResolveLinkTarget(path, returnFinalTarget: true) is not { Exists: true })
                throw new BadInputException($"{path}: This link, among the simulator's \"files\", leads to {link}, which is not there.");
            if (isFolder && (IsWithin(path, target) || depth > Deepest))
                throw new BadInputException($"{path}: This link, among the simulator's \"files\", leads to a folder that holds it.");
        }
        if (!isFolder)
            return [new(name, IsFolder: false)];

        var workFolder = Beside(launch.WorkFolder ?? "provenance-work");
        return Directory.EnumerateFileSystemEntries(path)
            .Where(entry => entry != workFolder)
            .Order(StringComparer.Ordinal)
            .SelectMany(entry => Walk(Path.GetRelativePath(folder, entry).Replace('\\', '/'), depth + 1))
            .Prepend(new CopiedFile(name, IsFolder: true));
    }
}
