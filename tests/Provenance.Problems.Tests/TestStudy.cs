using System.Text.Json.Nodes;
using Provenance.Evolution.Algorithms;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Defining;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;
using Provenance.Marine.Studies.Problems;

namespace Provenance.Problems.Tests;

/// <summary>A study that runs in memory, written as JSON in which single quotes stand for double ones.</summary>
internal sealed class TestStudy
{
    public TestStudy(string json, long seed = 1)
    {
        var settings = new SettingsBinder().Bind<StudySettings>(JsonNode.Parse(json.Replace('\'', '"')), "a study");
        Definition = Definer.Define(settings with { Seed = seed }, MarineCatalogs.All);
        Problem = MarineCatalogs.All.CreateProblem(Definition);
        Search = new Search(Definition, AlgorithmCatalog.All);
        Decisions = [StudyDefined.Of(Definition)];
    }

    public StudyDefinition Definition { get; }

    public Problem Problem { get; }

    public Search Search { get; }

    public List<Decision> Decisions { get; }

    public IEnumerable<VariantEvaluated> Evaluations => Decisions.OfType<VariantEvaluated>();

    public string Fingerprint
    {
        get
        {
            using var chain = new HashChain();
            Decisions.ForEach(decision => chain.Add(DecisionCodec.Encode(decision)));
            return chain.Head;
        }
    }

    public TestStudy Run(int evaluations)
    {
        Decisions.AddRange(Search.Run(Problem, evaluations));
        return this;
    }

    /// <summary>The results of one design, given as its variables in order.</summary>
    public NamedValues Evaluate(params double[] genes) => Problem.Evaluate(Search.State.Space.Layout.With(genes)).Results;
}
