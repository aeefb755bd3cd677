using Provenance.Cli.Shell;
using Provenance.Evolution.Audit;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Records;

namespace Provenance.Cli.Commands;

internal static class LogCommand
{
    public static Command Create()
    {
        var study = Inputs.Study();
        var variant = Inputs.Variant();
        var artifact = Inputs.Text("--artifact", "Write this one of its artifacts to a file.", "NAME");
        var output = Inputs.Text("--output", "The file to write; by default one of the artifact's name, here.", "PATH");
        return new Command("log", "Show how a variant's evaluation goes or went, or fetch a file that it left.")
        {
            study, variant, artifact, output,
        }.Does(async cli =>
        {
            if (cli.Get(artifact) is not { } name)
            {
                if (cli.Get(output) is not null)
                    throw new BadInputException("--output is for an artifact. Name one with --artifact.");
                var log = await cli.Send(new GetEvaluationLog(cli.Get(study), cli.Get(variant)));
                cli.Terminal.Answer(log, () => Show(cli.Terminal, log));
                return;
            }

            var content = await cli.Send(new GetArtifact(cli.Get(study), cli.Get(variant), name));
            var path = OutputFiles.PathFor(cli.Get(output), Path.GetFileName(name));
            await OutputFiles.WriteWhole(path, stream => content.WriteTo(stream, cli.Cancel));
            cli.Terminal.Answer(new { Output = path, content.File.Sha256, content.File.Bytes }, () => cli.Terminal.Line($"Wrote {path}"));
        });
    }

    private static void Show(Terminal terminal, EvaluationLog log)
    {
        terminal.Heading($"Variant {log.Variant} {UnderwayWords.Standing(log.State, log.Failure)}");
        (string Label, string? Text)[] facts =
        [
            ("reused", log.ReusedFrom is { } first ? $"from variant {first}" : null),
            ("cause", log.Detail),
            ("results", log.Results is { } results ? UnderwayWords.Results(results) : null),
            (log.State == EvaluationState.Running ? "so far" : "took",
                log.Seconds is { } seconds ? Words.Figure(seconds, "s") + (log.Attempts > 1 ? $" in {log.Attempts} attempts" : "") : null),
            ("machine", log.Machine),
            .. log.Artifacts.Select(file => ("artifact", (string?)$"{file.Name}, {file.Bytes:N0} bytes, SHA-256 {file.Sha256}")),
        ];
        terminal.Fields(facts.Where(fact => fact.Text is not null).Select(fact => (fact.Label, fact.Text!)));
        foreach (var line in log.Log is null ? [] : log.Log.Split('\n').Prepend(""))
            terminal.Line(line);
    }
}
