using System.Text.RegularExpressions;

namespace Provenance.Studies.Tests.Manual;

/// <summary>The README or a page under docs/.</summary>
internal sealed record Page(string File, string Text)
{
    private const string Fenced = "(?ms)^```(?<language>\\w*)\n(?<code>.*?)^```";

    public static IReadOnlyList<Page> All { get; } =
        [.. Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories).Append(Repository.PathOf("README.md")).Select(Read)];

    public static Page Readme => Read(Repository.PathOf("README.md"));

    public static Page Index => Read(Repository.PathOf("docs/README.md"));

    public string Name => Path.GetFileName(File);

    /// <summary>As GitHub makes them of the headings.</summary>
    public IEnumerable<string> Anchors => Regex.Matches(Prose, "(?m)^#+ (.+)$")
        .Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-'));

    /// <summary>Those within the repository. The anchor is empty where there is none.</summary>
    public IEnumerable<(string File, string Anchor)> Links => Regex.Matches(Prose, @"\]\((?!https?:)(?<file>[^)#]*)#?(?<anchor>[^)]*)\)").Select(link =>
        (link.Groups["file"].Value is { Length: > 0 } file ? Path.GetFullPath(file, Path.GetDirectoryName(File)!) : File, link.Groups["anchor"].Value));

    /// <summary>The arguments of each <c>provenance</c> in a block of code, without what belongs to the shell.</summary>
    public IEnumerable<string> CommandLines => Blocks("sh").Concat(Blocks("console")).Concat(Blocks("text")).Concat(Indented)
        .SelectMany(code => Regex.Matches(code.Replace("\\\n", " "), @"(?m)^(?:\$ |docker compose exec server )?provenance (.*?)(?: +[#&|>].*)?$"))
        .Select(line => line.Groups[1].Value);

    private string Prose => Regex.Replace(Text, Fenced, "");

    private IEnumerable<string> Indented => Regex.Matches(Prose, "(?m)^    (.+)$").Select(line => line.Groups[1].Value);

    public static Page Named(string name) => All.Single(page => page.Name == name);

    public IEnumerable<string> Blocks(string language) =>
        Regex.Matches(Text, Fenced).Where(block => block.Groups["language"].Value == language).Select(block => block.Groups["code"].Value);

    private static Page Read(string file) => new(Path.GetFullPath(file), System.IO.File.ReadAllText(file));
}
