using System.Text.Json;
using System.Text.Json.Nodes;
using Provenance.Evolution.Algorithms.Efast;
using Provenance.Evolution.Defining;
using Provenance.Evolution.Sensitivity;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;

namespace Provenance.Studies.StudyFiles;

/// <summary>Turns any study file into that of its problem's sensitivity analysis.</summary>
public static class SensitivityFile
{
    private const int MostRounds = 1000;

    private static readonly string[] ReplacedSections = ["name", "algorithm", "stop", "start", "fingerprint"];

    /// <summary>
    /// The same problem, variables and seed, with <c>efast</c> for the algorithm and a stop after whole rounds.
    /// </summary>
    /// <param name="samples">On each curve; by default the file's own, if it is an <c>efast</c> study already.</param>
    /// <exception cref="BadInputException">The file or a number cannot be used.</exception>
    public static StudyFile ForSensitivity(this StudyFile file, Catalogs catalogs, int? samples = null, int rounds = 1)
    {
        if (samples is < SearchCurves.FewestSamples or > SearchCurves.MostSamples)
        {
            throw new BadInputException(
                $"A search curve has from {SearchCurves.FewestSamples} to {SearchCurves.MostSamples} samples, "
                    + $"not {samples}.");
        }
        if (rounds is < 1 or > MostRounds)
            throw new BadInputException($"An analysis has from 1 to {MostRounds} rounds, not {rounds}.");

        var study = file.Resolve(catalogs);
        var isEfast = study.Definition.Algorithm.Type == EfastSampler.Kind.Type;
        var space = new Evolution.Designs.DesignSpace(study.Definition.Shape.Variables);
        if (space.FreeGenes.Count == 0)
            throw new BadInputException($"{file.Name}: Every variable is fixed, so nothing can be sensitive to one.");
        samples ??= isEfast ? EfastSampler.CurvesOf(study.Definition).Samples : new EfastSettings().Samples;

        var keptSections = study.Source.EnumerateObject()
            .Where(section => Suggestion.Match(section.Name, ReplacedSections) is null)
            .Select(section => KeyValuePair.Create(section.Name, JsonSerializer.SerializeToNode(section.Value)));
        var root = new JsonObject(keptSections)
        {
            ["name"] = isEfast ? study.Name : StudyNames.After(study.Name, "sensitivity"),
            ["algorithm"] = new JsonObject { ["type"] = EfastSampler.Kind.Type, ["samples"] = samples },
            ["stop"] = new JsonObject { ["evaluations"] = (long)rounds * space.FreeGenes.Count * samples },
        };
        return file with { Text = root.ToJsonString() };
    }
}
