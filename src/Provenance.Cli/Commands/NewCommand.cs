using Provenance.Cli.Shell;
using Provenance.Studies.StudyFiles;

namespace Provenance.Cli.Commands;

internal static class NewCommand
{
    public static Command Create()
    {
        var name = Inputs.Optional<string?>("EXAMPLE", "The example to write. Without one: the list.");
        var output = Inputs.Text("--output", "The file to write; by default EXAMPLE.yaml here.", "PATH");
        return new Command("new", "List the examples, or write one as a commented study file.") { name, output }
            .Does(cli => cli.Get(name) is { } chosen ? Write(cli, Example.Named(chosen), cli.Get(output)) : List(cli));
    }

    private static Task List(Invocation cli)
    {
        cli.Terminal.Answer(Example.All.Select(example => new { example.Name, example.Description }), () =>
        {
            cli.Terminal.Fields(Example.All.Select(example => (example.Name, example.Description)));
            cli.Terminal.Line();
            cli.Terminal.Line($"To start from one: provenance new {Example.All[0].Name}");
        });
        return Task.CompletedTask;
    }

    private static async Task Write(Invocation cli, Example example, string? output)
    {
        var path = OutputFiles.PathFor(output, $"{example.Name}.yaml");
        var files = example.Companions().ToDictionary(file => Path.Combine(Path.GetDirectoryName(path) ?? "", file.Key), file => file.Value);
        files[path] = example.Text;
        await OutputFiles.WriteNew(files, cli.Cancel);
        cli.Terminal.Answer(new { example.Name, File = path, Files = files.Keys }, () =>
            cli.Terminal.Line($"Wrote {string.Join(" and ", files.Keys)}. Edit it, then: {cli.Suggest($"run {path}")}"));
    }
}
