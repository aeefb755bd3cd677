using System.Collections.Concurrent;
using System.IO.Enumeration;
using System.Security.Cryptography;
using System.Text;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Text;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>
/// A launch's files on this machine: it finds them, hashes them and lays out a working folder. Safe across threads.
/// </summary>
internal sealed class SimulatorFiles
{
    private readonly ConcurrentDictionary<string, (DateTime Written, HashedFile File)> hashes = [];
    private readonly List<(string Name, string Path)> programs = [];
    private readonly List<(string Text, bool IsPath)> words = [];
    private readonly Launch launch;
    private readonly string folder;

    /// <exception cref="BadInputException">A file is missing, or a template names no variable.</exception>
    public SimulatorFiles(Launch launch, string folder, IEnumerable<Variable> variables)
    {
        this.launch = launch;
        this.folder = folder;
        var names = variables.Select(variable => variable.Name).ToList();
        var run = launch.Run!;
        Launcher = launch.Launcher is [var launcher, ..] all
            ? [FindProgram(launcher) ?? throw NoProgram(launcher), .. all.Skip(1)]
            : [];
        // A cluster may have the program on its compute nodes only.
        var program = FindProgram(run[0]);
        if (program is null && Launcher.Count == 0)
            throw NoProgram(run[0]);
        AddWord(run[0], program, isHashed: true);
        foreach (var argument in run.Skip(1))
        {
            var path = !IsInWorkingFolder(argument) && File.Exists(Beside(argument)) ? Beside(argument) : null;
            // Past the script, a file that is named by its full path is as likely a log as an input.
            AddWord(argument, path, isHashed: !Path.IsPathRooted(argument) || programs.Count < 2);
            if (path is null && Template.Fault(argument, names) is { } fault)
                throw new BadInputException($"In \"run\", {fault}");
        }

        if (launch.Files?.FirstOrDefault(name => !Path.Exists(Beside(name))) is { } missing)
        {
            throw new BadInputException(
                $"{Beside(missing)}: There is no such file or folder, and the simulator's \"files\" name it.");
        }
        foreach (var template in Templates)
        {
            if (Template.Fault(TextFile.Read(Beside(template)), names) is { } fault)
                throw new BadInputException($"{Beside(template)}: {fault}");
        }
    }

    public IReadOnlyList<string> Launcher { get; }

    private IEnumerable<string> Templates => launch.Inputs?.Select(input => input.Template ?? input.File) ?? [];

    public static string? OnPath(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(place => Path.GetFullPath(Path.Combine(place, program)))
        .SelectMany(path => OperatingSystem.IsWindows() ? [path + ".exe", path] : new[] { path })
        .FirstOrDefault(path => File.Exists(path) && IsExecutable(path));

    public List<string> CommandFor(Newborn variant) =>
        words.ConvertAll(word => word.IsPath ? word.Text : Template.Fill(word.Text, variant));

    /// <summary>The program, its script, the templates and the declared files, as they are now.</summary>
    public List<HashedFile> Hash()
    {
        var others = Templates.Concat(Copied()).Select(name => (Name: name, Path: Beside(name)));
        return [.. programs.Concat(others).DistinctBy(file => file.Name).Select(file => Hash(file.Name, file.Path))];
    }

    public void LayOut(string workingFolder, Newborn variant)
    {
        string Place(string name)
        {
            var path = Path.Combine(workingFolder, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            return path;
        }

        foreach (var name in Copied())
            File.Copy(Beside(name), Place(name), overwrite: true);
        foreach (var input in launch.Inputs ?? [])
        {
            // The program gets the template's own bytes, whatever their code page; only a byte-order mark or UTF-16
            // would trip it.
            var bytes = File.ReadAllBytes(Beside(input.Template ?? input.File));
            if (bytes is [0xEF, 0xBB, 0xBF, ..] || bytes.Contains((byte)0))
                bytes = Encoding.UTF8.GetBytes(TextFile.Decode(bytes, input.File));
            var encoding = System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1;
            var filled = Template.Fill(Encoding.Latin1.GetString(bytes), variant, encoding);
            File.WriteAllBytes(Place(input.File), Encoding.Latin1.GetBytes(filled));
        }
    }

    private static bool IsExecutable(string path) =>
        OperatingSystem.IsWindows()
        || (File.GetUnixFileMode(path) & (UnixFileMode.UserExecute | UnixFileMode.OtherExecute)) != 0;

    private void AddWord(string word, string? path, bool isHashed)
    {
        words.Add((path ?? word, path is not null));
        if (path is not null && isHashed)
            programs.Add((word, path));
    }

    private string Beside(string name) => Path.GetFullPath(Path.Combine(folder, name));

    private string? FindProgram(string name)
    {
        var beside = Beside(name);
        if (File.Exists(beside) && IsExecutable(beside))
            return beside;
        return name == Path.GetFileName(name) ? OnPath(name) : null;
    }

    private BadInputException NoProgram(string name)
    {
        if (File.Exists(Beside(name)))
        {
            return new(
                $"{Beside(name)} is not executable. Make it so, or name its interpreter first, "
                    + $"as in [python3, {name}].");
        }

        var hint = name.Contains(' ')
            ? " There is no shell, so list each word by itself, as in [python3, simulate.py]."
            : "";
        return new($"The program {Suggestion.Quote(name)} is neither in {folder} nor on the PATH.{hint}");
    }

    /// <summary>
    /// Such an argument means the evaluation's own copy, even if a file of that name lies beside the study file.
    /// </summary>
    private bool IsInWorkingFolder(string argument)
    {
        if (argument.Length == 0)
            return true;

        var inputs = launch.Inputs?.Select(input => input.File) ?? [];
        var ownFiles = Copied().Concat(inputs).Append(launch.Results).OfType<string>();
        return ownFiles.Any(name => Beside(name) == Beside(argument))
            || (launch.Artifacts ?? []).Any(pattern =>
                FileSystemName.MatchesSimpleExpression(pattern, argument, ignoreCase: false));
    }

    private IEnumerable<string> Copied() => (launch.Files ?? []).SelectMany(FilesOf);

    /// <summary>The file itself, or every file in a folder, by its path from the study file.</summary>
    private IEnumerable<string> FilesOf(string name)
    {
        if (!Directory.Exists(Beside(name)))
            return [name];

        return Directory.EnumerateFiles(Beside(name), "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal);
    }

    private HashedFile Hash(string name, string path)
    {
        using var content = new FileStream(
            path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        var written = File.GetLastWriteTimeUtc(content.SafeFileHandle);
        if (hashes.TryGetValue(name, out var known) && known.Written == written && known.File.Bytes == content.Length)
            return known.File;

        var hashed = new HashedFile(name, Convert.ToHexStringLower(SHA256.HashData(content)), content.Length);
        hashes[name] = (written, hashed);
        return hashed;
    }
}
