using Provenance.Cli.Shell;
using Provenance.Studies;
using Provenance.Studies.Examples;

namespace Provenance.Cli.Commands;

internal static class NewCommand
{
    public static Command Create()
    {
        var name = new Argument<string?>("EXAMPLE") { Description = "The example to write.", Arity = ArgumentArity.ZeroOrOne };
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
        var path = output ?? $"{example.Name}.yaml";
        var files = example.Companions().ToDictionary(file => Path.Combine(Path.GetDirectoryName(path) ?? "", file.Key), file => file.Value);
        files[path] = example.Text;
        if (files.FirstOrDefault(file => Path.Exists(file.Key) && (Directory.Exists(file.Key) || File.ReadAllText(file.Key) != file.Value)).Key is { } taken)
            throw new BadInputException($"{taken} exists, and was left as it is. Name another place with --output.");

        foreach (var (file, text) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
            await File.WriteAllTextAsync(file, text, cli.Cancel);
        }
        cli.Terminal.Answer(new { example.Name, File = path, Files = files.Keys }, () =>
            cli.Terminal.Line($"Wrote {string.Join(" and ", files.Keys)}. Edit it, then: {cli.Suggest($"run {path}")}"));
    }
}
