using System.Text.Json.Nodes;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;
using Provenance.Marine.Studies.Problems;
using Provenance.Studies.Evaluators.Commands;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Tests.Results;

/// <summary>A folder in which one design is evaluated, or one solver's output is read. No database is needed.</summary>
internal sealed class Bench : IDisposable
{
    private static readonly ProblemShape Shape = new([Variable.Continuous("x", 0, 1)], [new() { Name = "Cd" }, new() { Name = "Cl" }], [], []);

    public Scratch Folder { get; } = new();

    public void Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Folder[name])!);
        Folder.Write(name, text);
    }

    public void WriteScript(string name, string text)
    {
        Write(name, $"#!/bin/sh\n{text}\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(Folder[name], UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }

    /// <summary>What a results file that should hold Cd and Cl gives.</summary>
    public Outcome Read(string text, params ResultPick[] picks)
    {
        Write("out.txt", text);
        var launch = new Launch { Results = "out.txt", Pick = picks.Length > 0 ? picks : null };
        return new Appraiser(Shape).Vet(new ResultReader(launch, Shape).Read(Folder.Path, "").Outcome);
    }

    public Outcome ReadPrinted(string text) => new Appraiser(Shape).Vet(new ResultReader(new Launch(), Shape).Read(Folder.Path, text).Outcome);

    /// <param name="problem">Its settings, as the inside of a YAML mapping in braces.</param>
    /// <param name="design">As JSON.</param>
    public Task<EvaluatedDesign> Evaluate(
        string problem, string objectives = "{name: drag}", string variables = "{name: x, min: 0, max: 1}", string design = """{"x": 0.25}""")
    {
        var file = Folder.Write("study.yaml", $"problem: {{type: command, {problem}, variables: [{variables}], objectives: [{objectives}]}}");
        var request = new EvaluateDesign(StudyFile.Load(file), JsonNode.Parse(design)!.AsObject());
        return new EvaluateDesignHandler(MarineCatalogs.All).Handle(request, CancellationToken.None);
    }

    public void Dispose() => Folder.Dispose();
}
