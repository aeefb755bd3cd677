using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Settings;
using Provenance.Problems.Defining;
using Provenance.Studies.Assigning;
using Provenance.Studies.Files;

namespace Provenance.Studies.Simulating;

/// <summary>A program that the operator has named, by giving its study file. Nothing else is ever run.</summary>
public sealed record Simulator(string Name, Launch Launch, string Folder, ExternalProblem Problem)
{
    /// <exception cref="BadInputException">The file is wrong, has no command, or names a file that is not there.</exception>
    public static Simulator Load(string path)
    {
        var study = StudyFile.Load(path).Resolve();
        if (study is not { External: { } problem, Declared: { Launch: { } launch, Folder: { } folder } declared })
            throw new BadInputException($"{path}: A simulator's file is a study file whose problem has \"type: command\" and \"run\".");
        _ = new SimulatorFiles(launch, folder, problem.Variables);
        return new Simulator(declared.Name, launch, folder, problem);
    }

    /// <summary>
    /// Why a study cannot use it, or null. A choice's text reaches the program's arguments and input files,
    /// so a study may hold only those that the operator wrote.
    /// </summary>
    public string? Misfit(ProblemShape study)
    {
        var own = Problem.Variables.ToDictionary(variable => variable.Name);
        if (!own.Keys.ToHashSet().SetEquals(study.Variables.Select(variable => variable.Name)))
            return $"The simulator {Suggestion.Quote(Name)} takes the variables {string.Join(", ", own.Keys)}, and the study has others.";
        return study.Variables.FirstOrDefault(variable => !Fits(variable, own[variable.Name])) is { } stray
            ? $"The study gives \"{stray.Name}\" values that the simulator {Suggestion.Quote(Name)} does not list."
            : null;

        static bool Fits(Variable asked, Variable listed) => asked.Values is null ? listed.Values is null : !asked.Values.Except(listed.Values ?? []).Any();
    }
}

/// <summary>What the operator has given a process to evaluate with.</summary>
/// <param name="Workers">Where set, evaluations go to workers and none runs here.</param>
public sealed record Facilities(IReadOnlyList<Simulator> Simulators, IWorkQueues? Workers = null)
{
    public static Facilities None { get; } = new([]);

    /// <exception cref="BadInputException">A file is wrong, or two simulators have one name.</exception>
    public static Facilities Load(IEnumerable<string> files)
    {
        var simulators = files.Select(Simulator.Load).ToList();
        return simulators.CountBy(simulator => simulator.Name).FirstOrDefault(count => count.Value > 1).Key is { } repeated
            ? throw new BadInputException($"Two simulators are named {Suggestion.Quote(repeated)}. Give each file a \"simulator:\" of its own.")
            : new Facilities(simulators);
    }

    internal Simulator? Named(string? name) => Simulators.FirstOrDefault(simulator => simulator.Name == name);

    /// <summary>For a command that concerns one study: a lone simulator is meant, whatever its name.</summary>
    internal Simulator? Meant(string? name) => Simulators is [var only] ? only : Named(name);

    /// <summary>Why no simulator here can evaluate a study, or null.</summary>
    internal string? Lack(string name, ProblemShape study) => Named(name) is { } simulator ? simulator.Misfit(study) : Unknown(name);

    internal string Unknown(string name) => $"No simulator named {Suggestion.Quote(name)} is registered here. "
        + (Simulators is [] ? "The operator registers one with --simulator FILE." : Suggestion.For(name, Simulators.Select(simulator => simulator.Name)));
}
