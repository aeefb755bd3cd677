using System.Text.RegularExpressions;

namespace Provenance.Studies.Tests.Folders;

public partial class FolderTests
{
    private const string Studies = "Provenance.Studies";

    /// <summary>The rooms of Studies, each of which may use those before it. The last is the project's root.</summary>
    private static readonly string[] Rooms =
        ["Model", "Store", "StudyFiles", "Evaluators", "Lifecycle", "Queries", "Publishing", ""];

    public static TheoryData<string> Projects =>
    [
        .. from folder in new DirectoryInfo(Repository.PathOf("src")).EnumerateDirectories()
           where folder.EnumerateFiles("*.csproj").Any()
           select folder.Name,
    ];

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_of_a_project_form_a_cycle(string project)
    {
        var assembly = project == "Provenance.Cli" ? "provenance" : project;

        AssertNone("These folders form cycles:", new FolderGraph(assembly, project).Cycles());
    }

    [Fact]
    public void A_room_of_Studies_uses_only_the_rooms_before_it()
    {
        var uses = new FolderGraph(Studies, Studies).Uses;

        AssertNone(
            $"The rooms are {string.Join(", ", Rooms)}then the root. These types use a later room:",
            uses.Where(use => RoomNumber(use.UsedFolder) > RoomNumber(use.Folder)).Select(use => use.ToString()));
    }

    /// <summary>The other tests read compiled code, which has namespaces but no folders.</summary>
    [Theory]
    [MemberData(nameof(Projects))]
    public void A_namespace_is_named_after_its_folder(string project)
    {
        var source = Repository.PathOf("src");
        var misnamed =
            from file in Directory.EnumerateFiles(Path.Combine(source, project), "*", SearchOption.AllDirectories)
            let folders = Path.GetRelativePath(source, file).Split(Path.DirectorySeparatorChar)[..^1]
            where Path.GetExtension(file) is ".cs" or ".razor" && !folders.Intersect(["bin", "obj"]).Any()
            from declaration in NamespaceDeclaration().Matches(File.ReadAllText(file))
            where declaration.Groups[1].Value != string.Join('.', folders)
            select $"{file}: {declaration.Value}";

        AssertNone("These namespaces differ from their folders:", misnamed);
    }

    [Fact]
    public void A_cycle_that_passes_through_an_async_lambda_is_found_and_named()
    {
        var outer = typeof(Planted.Caller).Namespace!;
        var inner = typeof(Planted.Inner.Callee).Namespace!;

        var cycle = Assert.Single(new FolderGraph("Provenance.Studies.Tests", outer).Cycles());

        Assert.Contains($"{outer} -> {inner}", cycle, StringComparison.Ordinal);
        Assert.Contains($"{outer}.Caller uses {inner}.Callee", cycle, StringComparison.Ordinal);
        Assert.Contains($"{inner}.Callee uses {outer}.Caller", cycle, StringComparison.Ordinal);
    }

    private static int RoomNumber(string folder)
    {
        var room = folder[Studies.Length..].TrimStart('.').Split('.')[0];
        Assert.True(Rooms.Contains(room), $"{room} is not a room of Studies. Give it its place in the order.");
        return Array.IndexOf(Rooms, room);
    }

    /// <summary>Unlike <c>Assert.Empty</c>, this prints every fault in full.</summary>
    private static void AssertNone(string heading, IEnumerable<string> faults)
    {
        var text = string.Join('\n', faults);
        Assert.True(text.Length == 0, $"{heading}\n{text}");
    }

    [GeneratedRegex(@"^@?namespace ([\w.]+)", RegexOptions.Multiline)]
    private static partial Regex NamespaceDeclaration();
}
