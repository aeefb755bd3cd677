using System.Text;
using Provenance.Evolution.Searching;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Text;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>Fills one evaluation's folder, so that it shares no file with another and holds no earlier result.</summary>
/// <param name="source">The study file's folder.</param>
internal sealed class WorkingFolder(string source, string place)
{
    /// <summary>The date of an input that the solver is to write its results into, until it has.</summary>
    private static readonly DateTime Unwritten = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static bool WasWritten(string path) =>
        File.Exists(path) && FinalTarget(path) is { Exists: true } file && file.LastWriteTimeUtc != Unwritten;

    /// <summary>Where the copy of the file that an argument names lies, from the working folder.</summary>
    public static string ArgumentCopy(int position, string path) => Path.Combine(".arguments", $"{position}", Path.GetFileName(path));

    public void Copy(IEnumerable<CopiedFile> files)
    {
        foreach (var file in files)
        {
            var copy = Place(file.Name);
            if (file.Link is not null && new FileInfo(copy).LinkTarget is null)
                File.CreateSymbolicLink(copy, file.Link);
            else if (file is { Link: null, IsFolder: true })
                Directory.CreateDirectory(copy);
            else if (file.Link is null && !File.Exists(copy))
                File.Copy(Path.Combine(source, file.Name), copy);
        }
    }

    /// <summary>
    /// The program may write to the file, or to one named after it, so those are copied. It may also read the file's
    /// other neighbours, so those are linked.
    /// </summary>
    public void CopyArgument(int position, string path)
    {
        var home = Path.GetDirectoryName(Place(ArgumentCopy(position, path)))!;
        var stem = Path.GetFileNameWithoutExtension(path);
        foreach (var neighbour in Directory.EnumerateFileSystemEntries(Path.GetDirectoryName(path)!))
        {
            var copy = Path.Combine(home, Path.GetFileName(neighbour));
            if (Path.GetFileNameWithoutExtension(neighbour) == stem && FinalTarget(neighbour) is FileInfo { Exists: true })
                File.Copy(neighbour, copy);
            else
                TryLink(copy, neighbour);
        }
    }

    public void Fill(InputFile input, Newborn variant)
    {
        // The program gets the template's own bytes, whatever their code page; only a byte-order mark or UTF-16
        // would trip it.
        var template = Path.Combine(source, input.Template ?? input.File);
        var bytes = File.ReadAllBytes(template);
        if (bytes is [0xEF, 0xBB, 0xBF, ..] || bytes.Contains((byte)0))
            bytes = Encoding.UTF8.GetBytes(TextFile.Decode(bytes, input.File));
        var encoding = System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1;
        var filled = Template.Fill(Encoding.Latin1.GetString(bytes), variant, encoding);
        Write(input.File, Encoding.Latin1.GetBytes(filled));
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(Place(input.File), File.GetUnixFileMode(template) | UnixFileMode.UserWrite);
    }

    public void Write(string name, byte[] bytes)
    {
        // A copy of that name may be read-only, or a link.
        File.Delete(Place(name));
        File.WriteAllBytes(Place(name), bytes);
    }

    /// <summary>Removes a results file that came in with the copies.</summary>
    public void RemoveResults(string name)
    {
        var path = Path.Combine(place, name);
        if (File.Exists(path) && FinalTarget(path) is { Exists: true } file)
            file.Delete();
    }

    /// <summary>Marks a results file that is an input too.</summary>
    public void MarkUnwritten(string name)
    {
        var path = Path.Combine(place, name);
        if (File.Exists(path) && FinalTarget(path) is { Exists: true } file)
            file.LastWriteTimeUtc = Unwritten;
    }

    private static FileSystemInfo FinalTarget(string path) =>
        new FileInfo(path) is var file && file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!;

    private static void TryLink(string link, string target)
    {
        try
        {
            _ = Directory.Exists(target) ? Directory.CreateSymbolicLink(link, target) : File.CreateSymbolicLink(link, target);
        }
        catch (Exception refused) when (OperatingSystem.IsWindows() && refused is IOException or UnauthorizedAccessException)
        {
            // Windows lets few users make links. There, "files" must list the neighbours that are read.
        }
    }

    private string Place(string name)
    {
        var path = Path.TrimEndingDirectorySeparator(Path.Combine(place, name));
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }
}
