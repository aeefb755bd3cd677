using Provenance.Evolution.Defining;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>Reads the study files by which the operator names simulators.</summary>
public static class SimulatorLoader
{
    /// <exception cref="BadInputException">
    /// The file is wrong, has no command, or names a file that is not there.
    /// </exception>
    public static Simulator Load(string path, Catalogs catalogs)
    {
        var study = StudyFile.Load(path).Resolve(catalogs);
        if (study is not { External: { } problem, Declared: { Launch: { } launch, Folder: { } folder } declared })
        {
            throw new BadInputException(
                $"{path}: A simulator's file is a study file whose problem has \"type: command\" and \"run\".");
        }

        _ = new SimulatorFiles(launch, folder, problem.ToShape());
        return new Simulator(declared.Name, launch, folder, problem) { File = declared.File };
    }

    /// <exception cref="BadInputException">A file is wrong, or two simulators have one name.</exception>
    public static EvaluationSetup LoadAll(IEnumerable<string> files, Catalogs catalogs)
    {
        var simulators = files.Select(file => Load(file, catalogs)).ToList();
        var repeated = simulators.CountBy(simulator => simulator.Name).FirstOrDefault(count => count.Value > 1).Key;
        if (repeated is not null)
        {
            throw new BadInputException(
                $"Two simulators are named {Suggestion.Quote(repeated)}. Give each file a \"simulator:\" of its own.");
        }

        return new EvaluationSetup(simulators);
    }
}
