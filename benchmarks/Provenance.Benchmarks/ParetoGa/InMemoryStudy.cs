using System.Text.Json.Nodes;
using Provenance.Evolution.Algorithms;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Defining;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;
using Provenance.Marine.Studies.Problems;

namespace Provenance.Benchmarks.ParetoGa;

internal static class InMemoryStudy
{
    public static readonly string[] Selections = ["fonseca-fleming", "goldberg", "tournament"];

    /// <param name="json">A study file in which single quotes stand for double ones.</param>
    public static StudyDefinition Define(string json, long seed = 1) =>
        Definer.Define(new SettingsBinder().Bind<StudySettings>(JsonNode.Parse(json.Replace('\'', '"')), "a study") with { Seed = seed }, MarineCatalogs.All);

    public static IEnumerable<Decision> Run(this StudyDefinition definition, int evaluations) =>
        new Search(definition, AlgorithmCatalog.All).Run(MarineCatalogs.All.CreateProblem(definition), evaluations);
}
