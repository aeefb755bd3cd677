using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Evaluators;

/// <summary>What the operator has given a process to evaluate with.</summary>
/// <param name="IsDistributed">Where set, evaluations go to workers and none runs here.</param>
public sealed record EvaluationSetup(IReadOnlyList<Simulator> Simulators, bool IsDistributed = false)
{
    public static EvaluationSetup None { get; } = new([]);
}
