using Provenance.Studies.Model;

namespace Provenance.Studies.Tests.Results;

public sealed class WorkingFolderTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("files: [case], results: case/run/forces.txt")]
    [InlineData("files: [case], results: case/latest/forces.txt")]
    [InlineData("files: [case], pick: [{name: drag, file: case/run/forces.txt}]")]
    [InlineData("inputs: [{file: case/run/forces.txt}], results: case/run/forces.txt")]
    public async Task A_results_file_from_before_does_not_count(string settings)
    {
        bench.Write("case/run/forces.txt", "drag = 0.001\n");
        Directory.CreateSymbolicLink(bench.Folder["case/latest"], "run");

        var design = await bench.Evaluate($"run: ['true'], {settings}");

        Assert.StartsWith("It wrote no case/", design.Detail, StringComparison.Ordinal);
        Assert.True(File.Exists(bench.Folder["case/run/forces.txt"]));
    }

    [Fact]
    public async Task A_file_that_an_argument_names_is_the_evaluations_own_and_its_neighbours_can_be_read()
    {
        bench.Write("hull.msh", "old");
        bench.Write("hull.out", "old");
        bench.Write("scale", "4");
        bench.WriteScript("solve", """echo "$1" > "$2"; cp "$2" "${2%.msh}.out"; echo "drag = $(cat "$2")e$(cat "$(dirname "$2")/scale")" """);

        var design = await bench.Evaluate("run: [./solve, '{{x}}', hull.msh]");

        Assert.Equal(2500, design.Objectives["drag"]);
        Assert.Equal("oldold", File.ReadAllText(bench.Folder["hull.msh"]) + File.ReadAllText(bench.Folder["hull.out"]));
    }

    [Fact]
    public async Task The_copy_has_empty_folders_hidden_files_links_and_modes_and_nothing_in_it_leads_back()
    {
        bench.Write("case/.hidden", "");
        bench.Write("case/mesh", "old");
        bench.Write("library/table", "old");
        Directory.CreateDirectory(bench.Folder["case/empty"]);
        File.CreateSymbolicLink(bench.Folder["case/inside"], bench.Folder["case/mesh"]);
        File.CreateSymbolicLink(bench.Folder["case/later"], "not-yet");
        Directory.CreateSymbolicLink(bench.Folder["case/outside"], "../library");
        bench.WriteScript("case/step", "echo drag = {{x}}");
        bench.WriteScript("case/Allrun", """
            set -e; cd "${0%/*}"
            test -d empty; test -f .hidden; test -L later
            echo new > inside; grep -q new mesh; echo new > outside/table
            ./step
            """);

        var design = await bench.Evaluate("run: [case/Allrun], files: [case/], inputs: [{file: case/step}]");

        Assert.Null(design.Detail);
        Assert.Equal(0.25, design.Objectives["drag"]);
        Assert.Equal("oldold", File.ReadAllText(bench.Folder["case/mesh"]) + File.ReadAllText(bench.Folder["library/table"]));
    }

    [Theory]
    [InlineData("../gone", "not there")]
    [InlineData("..", "a folder that holds it")]
    public async Task A_link_that_cannot_be_copied_is_refused(string target, string cause)
    {
        bench.Write("case/mesh", "");
        File.CreateSymbolicLink(bench.Folder["case/link"], target);

        var refusal = await Assert.ThrowsAsync<BadInputException>(() => bench.Evaluate("run: [cat], files: [case]"));
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }
}
