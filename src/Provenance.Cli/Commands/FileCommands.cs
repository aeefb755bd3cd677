using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Evolution.Audit;
using Provenance.Studies;
using Provenance.Studies.Exporting;
using Provenance.Studies.Importing;
using Provenance.Studies.Showing;

namespace Provenance.Cli.Commands;

internal static class FileCommands
{
    public static Command Export()
    {
        var study = Inputs.Study();
        var formats = string.Join('|', Enum.GetNames<ExportFormat>()).ToLowerInvariant();
        var format = new Option<string>("--format") { Description = "The variants, the decisions, W3C PROV-JSON, the whole study as an RO-Crate, or a report to read.", HelpName = formats, Required = true };
        var output = Inputs.Text("--output", "The file to write, or - for standard output; by default one named after the study.", "PATH");
        var front = Inputs.Flag("--front", "For csv: only the variants on the front.");
        return new Command("export", "Write a study to a file.") { study, format, output, front }.Does(async cli =>
        {
            var file = await cli.Send(new ExportStudy(cli.Get(study), Inputs.ToChoice<ExportFormat>(cli.Get(format), "--format"), cli.Get(front)));
            if (cli.Get(output) is "-" or "/dev/stdout")
            {
                await using var stream = Console.OpenStandardOutput();
                await file.WriteTo(stream, cli.Cancel);
                return;
            }

            var path = cli.Get(output) is not { } named ? file.FileName : Directory.Exists(named) ? Path.Combine(named, file.FileName) : named;
            await WriteWhole(path, stream => file.WriteTo(stream, cli.Cancel));
            var (evaluations, events, fingerprint) = file.Checkpoint;
            cli.Terminal.Answer(
                new { Output = path, Evaluations = evaluations, Events = events, Fingerprint = fingerprint },
                () => cli.Terminal.Line($"Wrote {path}: {Words.Count(evaluations, "evaluation")}, fingerprint {fingerprint}"));
        });
    }

    public static Command Import()
    {
        var bundle = new Argument<string>("BUNDLE") { Description = "A crate, or a file of decisions." };
        return new Command("import", "Verify a bundle and store its study.") { bundle }.Does(async cli =>
        {
            var (study, isNew) = await cli.Send(new ImportBundle(cli.Get(bundle), Invocation.Author));
            cli.Terminal.Aside(isNew ? "Verified and imported." : "This study is here already.");
            cli.Summary(await cli.Send(new ShowStudy($"{study}")));
        });
    }

    /// <summary>A file gets its name only when it is whole, so a failure leaves an earlier one of that name as it was.</summary>
    public static async Task WriteWhole(string path, Func<Stream, Task> write)
    {
        if (path.Length == 0 || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new BadInputException($"\"{path}\" cannot be written: its folder does not exist.");

        // A device, a pipe or a link must be written to, not replaced; the first two have no length.
        var draft = new FileInfo(path) is { Exists: true } old && (old.Length == 0 || old.LinkTarget is not null) ? path : $"{path}.{Guid.NewGuid():N}.part";
        try
        {
            await using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write))
                await write(stream);
            if (draft != path)
                File.Move(draft, path, overwrite: true);
        }
        finally
        {
            if (draft != path && File.Exists(draft))
                File.Delete(draft);
        }
    }

    /// <summary>For an option that names a file to write, and may be left out.</summary>
    public static async Task WriteIfNamed(this Invocation cli, string? path, Func<Stream, Task> write)
    {
        if (path is null)
            return;
        await WriteWhole(path, write);
        cli.Terminal.Aside($"Wrote {path}");
    }
}
