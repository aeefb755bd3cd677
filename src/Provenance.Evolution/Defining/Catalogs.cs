using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;

namespace Provenance.Evolution.Defining;

/// <summary>The problems and algorithms that one program knows.</summary>
public sealed class Catalogs(Catalog<ProblemKind> problems, Catalog<AlgorithmKind> algorithms)
{
    public Catalog<ProblemKind> Problems => problems;

    public Catalog<AlgorithmKind> Algorithms => algorithms;

    /// <summary>Every type of decision that a study of these algorithms can hold.</summary>
    public StoredTypes<Decision> Decisions { get; } = DecisionCodec.Types;

    /// <exception cref="InvalidSettingsException">The revision that the study recorded is not here.</exception>
    public Problem CreateProblem(StudyDefinition definition) => problems.Recorded(definition.Problem).Create(definition.Problem);

    /// <summary>Null if the revision that the study recorded is not here.</summary>
    public Problem? FindProblem(StudyDefinition definition) => problems.Find(definition.Problem)?.Create(definition.Problem);
}
