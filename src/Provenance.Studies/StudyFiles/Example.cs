using Provenance.Evolution.Settings;
using Provenance.Studies.Model;

namespace Provenance.Studies.StudyFiles;

/// <summary>A commented study file from examples/, which is compiled in.</summary>
/// <param name="Description">The file's first line.</param>
public sealed record Example(string Name, string Description, string Text)
{
    private const string Folder = "examples/";
    private const string Ending = ".yaml";

    public static IReadOnlyList<Example> All { get; } =
    [
        .. from file in Resources.Under(Folder)
           where file.EndsWith(Ending, StringComparison.Ordinal) && file == Path.GetFileName(file)
           let text = Resources.Text(Folder + file)
           let name = file[..^Ending.Length]
           orderby name
           select new Example(name, text[..text.IndexOf('\n')].TrimStart('#', ' '), text),
    ];

    /// <exception cref="NotFoundException">With the nearest name.</exception>
    public static Example Named(string name)
    {
        var found = All.FirstOrDefault(example =>
            Suggestion.Match(name, [example.Name, example.Name + Ending]) is not null);
        if (found is not null)
            return found;

        var hint = Suggestion.For(name, All.Select(example => example.Name));
        throw new NotFoundException($"There is no example {Suggestion.Quote(name)}. {hint}");
    }

    /// <summary>
    /// The files of examples/ that this one names, such as tables and scripts, by their paths from the study file.
    /// </summary>
    public IReadOnlyDictionary<string, string> Companions() => Resources.Under(Folder)
        .Where(file => !file.EndsWith(Ending, StringComparison.Ordinal))
        .Where(file => Text.Contains(file.Replace('\\', '/'), StringComparison.Ordinal))
        .ToDictionary(file => file, file => Resources.Text(Folder + file));
}
