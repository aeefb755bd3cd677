using System.Text.RegularExpressions;

namespace Provenance.Studies.Tests.Manual;

public class ManualTests(Postgres postgres)
{
    [Fact]
    public async Task The_tutorials_commands_run_and_end_in_a_reproduced_study()
    {
        using var folder = new Scratch();
        var commands = Regex.Matches(await File.ReadAllTextAsync(Repository.PathOf("docs/tutorial.md")), "(?s)```sh\n(.*?)```").Select(block => block.Groups[1].Value);
        var start = Executable.Provenance(await postgres.NewDatabase());
        var program = start.ArgumentList[0];
        start.ArgumentList.Clear();
        (start.FileName, start.WorkingDirectory) = ("bash", folder.Path);
        start.ArgumentList.Add(folder.Write("tutorial.sh", $"set -e\nprovenance() {{ dotnet '{program}' \"$@\"; }}\n{string.Concat(commands)}"));

        var session = (await Executable.Run(start)).Succeeded();

        Assert.Contains("Variant 3012, on the front", session.Output, StringComparison.Ordinal);
        Assert.Matches(@"(?s)won a tournament[^\n]*\[event 9460\].*\n9460 \{""contests""", session.Output);
        Assert.Contains("Reproduced", session.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_the_README_to_every_page()
    {
        var pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md");
        static IEnumerable<string> Targets(string page) => Regex.Matches(File.ReadAllText(page), @"\]\((?!https?:)([^)#]+)")
            .Select(link => Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(page)!));

        Assert.All(pages.Append(Repository.PathOf("README.md")).SelectMany(Targets), target => Assert.True(Path.Exists(target), target));
        Assert.Empty(pages.Except(Targets(Repository.PathOf("README.md"))));
    }
}
