using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;

namespace Provenance.Marine.Studies.Papers.Reproducing;

/// <summary>A study that was run in memory.</summary>
/// <param name="Variants">Every evaluated variant, in order.</param>
/// <param name="Front">Best first in the first objective.</param>
internal sealed record Rerun(
    StudyDefinition Definition, Problem Problem, IReadOnlyList<Candidate> Variants, IReadOnlyList<Candidate> Front)
{
    /// <summary>Evaluates a further design, given as its variables in order.</summary>
    public VariantEvaluated Evaluate(params double[] genes)
    {
        var design = new DesignSpace(Definition.Shape.Variables).Layout.With(genes);
        return new Appraiser(Definition.Shape).Appraise(0, Problem.Evaluate(design));
    }
}
